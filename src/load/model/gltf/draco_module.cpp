#include "draco_module.h"

#include <cstring>
#include <exception>
#include <memory>

#include <draco/compression/decode.h>

struct DracoGeometry {
    std::unique_ptr<draco::PointCloud> points;
    const draco::Mesh *mesh; // the same object, where it has triangles
};

namespace {

DracoGeometry *decode(const uint8_t *bytes, size_t size, DracoCounts *counts) try {
    draco::DecoderBuffer buffer;
    buffer.Init(reinterpret_cast<const char *>(bytes), size);
    const auto kind = draco::Decoder::GetEncodedGeometryType(&buffer);
    auto decoded = draco::Decoder().DecodePointCloudFromBuffer(&buffer);
    if (!kind.ok() || !decoded.ok()) {
        return nullptr;
    }
    auto *geometry = new DracoGeometry{std::move(decoded).value(), nullptr};
    if (kind.value() == draco::TRIANGULAR_MESH) {
        geometry->mesh = static_cast<const draco::Mesh *>(geometry->points.get());
    }
    *counts = {geometry->points->num_points(), geometry->mesh ? geometry->mesh->num_faces() : 0};
    return geometry;
} catch (const std::exception &) {
    return nullptr;
}

void release(DracoGeometry *geometry) {
    delete geometry;
}

void copy_triangles(const DracoGeometry *geometry, uint32_t *corners) {
    for (draco::FaceIndex face(0); geometry->mesh && face < geometry->mesh->num_faces(); ++face) {
        for (const draco::PointIndex &point : geometry->mesh->face(face)) {
            *corners++ = point.value();
        }
    }
}

uint32_t component_type(draco::DataType type) {
    const std::pair<draco::DataType, uint32_t> types[] = {
        {draco::DT_INT8, 5120},   {draco::DT_UINT8, 5121},  {draco::DT_INT16, 5122},
        {draco::DT_UINT16, 5123}, {draco::DT_UINT32, 5125}, {draco::DT_FLOAT32, 5126}};
    for (const auto &known : types) {
        if (known.first == type) {
            return known.second;
        }
    }
    return 0;
}

bool describe(const DracoGeometry *geometry, uint32_t id, DracoLayout *layout) {
    const draco::PointAttribute *attribute = geometry->points->GetAttributeByUniqueId(id);
    if (attribute) {
        *layout = {component_type(attribute->data_type()),
                   static_cast<uint32_t>(attribute->num_components())};
    }
    return attribute != nullptr;
}

bool copy_values(const DracoGeometry *geometry, uint32_t id, uint8_t *values) {
    const draco::PointAttribute *attribute = geometry->points->GetAttributeByUniqueId(id);
    const uint32_t count = geometry->points->num_points();
    const size_t size = static_cast<size_t>(attribute->num_components() *
                                            draco::DataTypeLength(attribute->data_type()));
    if (!attribute->is_mapping_identity() && attribute->indices_map_size() < count) {
        return false;
    }
    for (draco::PointIndex point(0); point < count; ++point, values += size) {
        const draco::AttributeValueIndex index = attribute->mapped_index(point);
        if (index.value() >= attribute->size()) {
            return false;
        }
        std::memcpy(values, attribute->GetAddress(index), size);
    }
    return true;
}

} // namespace

const DracoModule *urprender_draco_module(void) {
    static const DracoModule module = {decode, release, copy_triangles, describe, copy_values};
    return &module;
}
