// The node library, as a table of HLSL statements. Their helpers are in library/graph_nodes.hlsl.
#pragma once

// The statements of a node's class, such as "AddNode"; or NULL. In them:
//   $Name      is the slot of that name, without its spaces. $In and $Out fall back on the first;
//   $Sampler   is the node's sampler, else that of its texture;
//   $Tiled     is $UV, with the tiling and offset of a texture that uses them;
//   $m_Field   is a setting of the node, or -1 where it has none; $m_A.b goes into one;
//   IN         is the GraphInputs of the vertex or the pixel.
const char *graph_node_statements(const char *class_name);
