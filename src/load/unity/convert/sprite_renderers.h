// Sprite renderers and tilemaps.
#pragma once

#include "load/unity/convert/import.h"

void import_sprite_renderer(Import *import, const Entity *renderer);
void import_tilemap_renderer(Import *import, const Entity *renderer);
