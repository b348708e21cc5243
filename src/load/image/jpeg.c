// JPEG through libjpeg-turbo.
#include "load/image/codec.h"

#include <setjmp.h>
#include <stdio.h>

#include <jpeglib.h>

#include <jerror.h>

// A progressive file of countless tiny scans would take minutes.
enum { MAX_SCANS = 500 };

typedef struct JpegReader {
    struct jpeg_decompress_struct jpeg; // first, so that callbacks can cast back
    struct jpeg_error_mgr errors;
    struct jpeg_progress_mgr progress;
    jmp_buf escape;
    char error[JMSG_LENGTH_MAX];
} JpegReader;

static void on_error(j_common_ptr jpeg) {
    JpegReader *reader = (JpegReader *)jpeg;
    jpeg->err->format_message(jpeg, reader->error);
    longjmp(reader->escape, 1);
}

// libjpeg only warns of damaged pixels, and fills them with grey.
static void on_message(j_common_ptr jpeg, int level) {
    const int code = jpeg->err->msg_code;
    const bool harmless =
        code == JWRN_JFIF_MAJOR || code == JWRN_ADOBE_XFORM || code == JWRN_NOT_SEQUENTIAL ||
        (code == JWRN_EXTRANEOUS_DATA && ((JpegReader *)jpeg)->jpeg.input_scan_number == 0);
    if (level < 0 && !harmless) {
        on_error(jpeg);
    }
}

static void on_progress(j_common_ptr jpeg) {
    JpegReader *reader = (JpegReader *)jpeg;
    if (reader->jpeg.input_scan_number > MAX_SCANS) {
        snprintf(reader->error, sizeof reader->error, "it has more than %d scans", MAX_SCANS);
        longjmp(reader->escape, 1);
    }
}

// Adobe's programs, which write nearly all CMYK files, store 255 for no ink.
static void inks_to_rgba(uint8_t *pixel, int32_t count) {
    for (; count > 0; count--, pixel += 4) {
        for (int i = 0; i < 3; i++) {
            pixel[i] = (uint8_t)((pixel[i] * pixel[3] + 127) / 255);
        }
        pixel[3] = 255;
    }
}

static void read_rows(struct jpeg_decompress_struct *jpeg, Raster raster) {
    const bool inks = jpeg->out_color_space == JCS_CMYK;
    jpeg->out_color_space = inks ? JCS_CMYK : JCS_EXT_RGBA;
    jpeg_start_decompress(jpeg);
    while (jpeg->output_scanline < jpeg->output_height) {
        JSAMPROW row = raster_row(raster, (int32_t)jpeg->output_scanline);
        jpeg_read_scanlines(jpeg, &row, 1);
        if (inks) {
            inks_to_rgba(row, raster.width);
        }
    }
}

static bool read_guarded(JpegReader *reader, Bytes bytes, const Raster *raster) {
    if (setjmp(reader->escape)) {
        return false;
    }
    jpeg_create_decompress(&reader->jpeg);
    reader->jpeg.progress = &reader->progress;
    jpeg_mem_src(&reader->jpeg, bytes.data, bytes.size);
    jpeg_read_header(&reader->jpeg, TRUE);
    if (raster) {
        read_rows(&reader->jpeg, *raster);
    }
    return true;
}

// Reads only the header when `raster` is NULL.
static bool read_jpeg(const ImageSource *source, ImageShape *shape, const Raster *raster,
                      Diagnostics *diagnostics) {
    JpegReader reader = {.progress.progress_monitor = on_progress};
    reader.jpeg.err = jpeg_std_error(&reader.errors);
    reader.errors.error_exit = on_error;
    reader.errors.emit_message = on_message;
    const bool read = read_guarded(&reader, source->bytes, raster);
    *shape = (ImageShape){reader.jpeg.image_width, reader.jpeg.image_height, false};
    jpeg_destroy_decompress(&reader.jpeg);
    if (!read && reader.errors.msg_code != JERR_OUT_OF_MEMORY) {
        report_corrupt_image(source, "JPEG", reader.error, diagnostics);
    }
    return read;
}

static bool measure(const ImageSource *source, ImageShape *shape, Diagnostics *diagnostics) {
    return read_jpeg(source, shape, NULL, diagnostics);
}

static bool decode(const ImageSource *source, Raster raster, Diagnostics *diagnostics) {
    ImageShape shape;
    return read_jpeg(source, &shape, &raster, diagnostics);
}

const Codec JPEG_CODEC = {"\xff\xd8\xff", measure, decode};
