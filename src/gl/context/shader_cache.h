// Mesa's disk cache of compiled shaders.
#pragma once

// Waits, for about 20 ms at most, until what has been compiled is in the cache. Mesa writes
// it on threads of the lowest priority, which starve while every core is busy, and GL has no call
// to wait for them.
void shader_cache_wait_for_writes(void);
