// The stated limits on Unity's files.
#pragma once

// A binary file may decode to the base plus a multiple of its size. Real ones take about 30 times.
enum { LIMIT_UNITY_BINARY_BASE_BYTES = 4 << 20, LIMIT_UNITY_BINARY_EXPANSION = 256 };
