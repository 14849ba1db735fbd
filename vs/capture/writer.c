#include "format.h"

#include "constants_read.h"
#include "program/error.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

struct vs_capture_writer {
    vs_write_callback *write;
    void *context;
    uint32_t version;
    uint32_t draws;
    bool failed; /* what follows a short write could not be read */
};

static enum vs_status write_bytes(struct vs_capture_writer *writer, const void *bytes, size_t size,
                                  struct vs_error *error)
{
    writer->failed = writer->failed || !writer->write(writer->context, bytes, size);
    if (writer->failed)
        return VS_FAIL(error, VS_ERROR_OUTPUT, 0, "the capture could not be written");
    return VS_OK;
}

static enum vs_status write_record(struct vs_capture_writer *writer, enum vs_record_kind kind,
                                   const uint32_t *payload, size_t words, struct vs_error *error)
{
    struct vs_record_header header = {kind, (uint32_t)words};
    uint64_t hash = vs_hash(payload, words);
    VS_TRY(write_bytes(writer, &header, sizeof header, error));
    VS_TRY(write_bytes(writer, payload, words * sizeof *payload, error));
    return write_bytes(writer, &hash, sizeof hash, error);
}

enum vs_status vs_capture_begin(vs_write_callback *write, void *context, uint32_t frame,
                                struct vs_capture_writer **writer, struct vs_error *error)
{
    return vs_capture_begin_version(VS_CAPTURE_VERSION, write, context, frame, writer, error);
}

enum vs_status vs_capture_begin_version(uint32_t version, vs_write_callback *write, void *context,
                                        uint32_t frame, struct vs_capture_writer **writer,
                                        struct vs_error *error)
{
    if (!write || !writer)
        return VS_FAIL(error, VS_ERROR_ARGUMENT, 0, "the callback or the writer is NULL");
    struct vs_capture_writer started = {.write = write, .context = context, .version = version};
    struct vs_capture_header header = {VS_CAPTURE_MAGIC, version};
    *writer = NULL;
    if (version < 1 || version > VS_CAPTURE_LATEST_VERSION)
        return VS_FAIL(error, VS_ERROR_UNSUPPORTED, 0, "there is no format version %" PRIu32,
                       version);
    VS_TRY(write_bytes(&started, &header, sizeof header, error));
    VS_TRY(write_record(&started, VS_RECORD_FRAME, &frame, 1, error));
    *writer = malloc(sizeof started);
    if (!*writer)
        return VS_FAIL(error, VS_ERROR_MEMORY, 0, "out of memory");
    **writer = started;
    return VS_OK;
}

enum vs_status vs_capture_finish(struct vs_capture_writer *writer, struct vs_error *error)
{
    if (!writer)
        return VS_OK;
    enum vs_status status = write_record(writer, VS_RECORD_END, &writer->draws, 1, error);
    free(writer);
    return status;
}

/* ---- Draws ---- */

struct draw {
    struct vs_draw_header header;
    const uint32_t *tokens;
    struct vs_program *program;
    const struct vs_batch *batch;
    uint32_t *vertex_indices;
    bool *constants_read; /* NULL unless the draw is sparse */
};

static enum vs_status describe_shader(struct draw *draw, size_t available, struct vs_error *error)
{
    VS_TRY(vs_program_decode(draw->tokens, available, &draw->program, error));
    draw->header.token_count = (uint32_t)vs_program_info(draw->program)->token_count;
    draw->header.constant_count = vs_program_info(draw->program)->constant_count;
    if (draw->header.constant_count && !draw->batch->constants)
        return VS_FAIL(error, VS_ERROR_ARGUMENT, 0, "the constants are NULL");
    return VS_OK;
}

static void describe_inputs(struct draw *draw, const struct vs_layout *layout)
{
    draw->header.from_streams = layout->from_streams;
    for (uint32_t reg = 0; reg < VS_MAX_INPUTS; reg++) {
        uint8_t stream = layout->inputs[reg].stream;
        if (!(layout->from_streams >> reg & 1))
            continue;
        draw->header.inputs[reg] = layout->inputs[reg];
        if (stream < VS_MAX_STREAMS)
            draw->header.strides[stream] = draw->batch->streams[stream].stride;
    }
}

static enum vs_status find_vertices(struct draw *draw, struct vs_error *error)
{
    uint32_t count = draw->header.count;
    draw->header.vertex_count = count;
    /* vs_draw_plan refuses a count past the limit. */
    if (!draw->header.indexed || count == 0 || count > VS_MAX_CAPTURED_VERTICES)
        return VS_OK;
    uint32_t *sorted = malloc(count * sizeof *sorted);
    if (!sorted)
        return VS_FAIL(error, VS_ERROR_MEMORY, 0, "out of memory");
    memcpy(sorted, draw->batch->indices, count * sizeof *sorted);
    qsort(sorted, count, sizeof *sorted, vs_compare_indices);
    uint32_t distinct = 1;
    for (uint32_t i = 1; i < count; i++) {
        if (sorted[i] != sorted[distinct - 1])
            sorted[distinct++] = sorted[i];
    }
    draw->vertex_indices = sorted;
    draw->header.vertex_count = distinct;
    return VS_OK;
}

/* As for a kernel, an element that is not wholly inside its stream is zero bytes. */
static void copy_element(const struct vs_stream *stream, struct vs_input input, uint64_t vertex,
                         uint8_t *to)
{
    uint32_t size = vs_input_size(input.type);
    uint64_t start;
    if (!stream->data || stream->size < (size_t)input.offset + size ||
        __builtin_mul_overflow(vertex, stream->stride, &start) ||
        start > stream->size - input.offset - size)
        return;
    memcpy(to, (const uint8_t *)stream->data + start + input.offset, size);
}

/* `to` must be zeros. */
static void copy_vertex(const struct draw *draw, const struct vs_layout *packed, uint32_t n,
                        uint8_t *to)
{
    const struct vs_draw_header *header = &draw->header;
    uint64_t vertex =
        (uint64_t)header->first + (draw->vertex_indices ? draw->vertex_indices[n] : n);
    for (uint32_t left = header->from_streams; left; left &= left - 1) {
        int reg = __builtin_ctz(left);
        struct vs_input input = header->inputs[reg];
        copy_element(&draw->batch->streams[input.stream], input, vertex,
                     to + packed->inputs[reg].offset);
    }
}

static void copy_vertices(const struct draw *draw, uint8_t *to)
{
    struct vs_layout packed;
    uint32_t size = vs_pack_inputs(draw->header.from_streams, draw->header.inputs, &packed);
    for (uint32_t n = 0; n < draw->header.vertex_count; n++, to += size)
        copy_vertex(draw, &packed, n, to);
}

static void mark_relative_constants(const struct draw *draw)
{
    struct vs_layout packed;
    uint32_t size = vs_pack_inputs(draw->header.from_streams, draw->header.inputs, &packed);
    for (uint32_t n = 0; n < draw->header.vertex_count; n++) {
        union vs_vector stored[VS_MAX_INPUTS] = {0}, inputs[VS_MAX_INPUTS];
        copy_vertex(draw, &packed, n, (uint8_t *)stored);
        vs_fetch(&packed, (const struct vs_stream[VS_MAX_STREAMS]){{stored, size, size}}, 0,
                 inputs);
        vs_mark_relative_constants(draw->program, inputs, draw->batch->constants,
                                   draw->constants_read);
    }
}

static enum vs_status make_sparse(struct draw *draw, struct vs_error *error)
{
    const struct vs_program_info *info = vs_program_info(draw->program);
    struct vs_draw_plan plan;
    /* The header must be sound before a vertex is read by it. */
    draw->header.constant_count = 0;
    VS_TRY(vs_draw_plan(&draw->header, true, &plan, error));

    draw->constants_read = calloc(info->constant_count, sizeof *draw->constants_read);
    if (!draw->constants_read)
        return VS_FAIL(error, VS_ERROR_MEMORY, 0, "out of memory");
    vs_mark_named_constants(draw->program, draw->constants_read);
    if (info->reads_relative)
        mark_relative_constants(draw);
    for (uint32_t n = 0; n < info->constant_count; n++)
        draw->header.constant_count += draw->constants_read[n];
    return VS_OK;
}

static void copy_constants_read(const struct draw *draw, struct vs_numbered_constant *to)
{
    for (uint32_t n = 0; n < vs_program_info(draw->program)->constant_count; n++)
        if (draw->constants_read[n])
            *to++ = (struct vs_numbered_constant){n, draw->batch->constants[n]};
}

static void copy_words(uint32_t *payload, size_t start, size_t end, const void *from)
{
    if (from)
        memcpy(payload + start, from, (end - start) * sizeof *payload);
}

static enum vs_status write_draw(struct vs_capture_writer *writer, const struct draw *draw,
                                 struct vs_error *error)
{
    struct vs_draw_plan plan;
    bool sparse = draw->constants_read != NULL;
    VS_TRY(vs_draw_plan(&draw->header, sparse, &plan, error));
    uint32_t *payload = calloc(plan.end, sizeof *payload);
    if (!payload)
        return VS_FAIL(error, VS_ERROR_MEMORY, 0, "out of memory");
    copy_words(payload, 0, plan.tokens, &draw->header);
    copy_words(payload, plan.tokens, plan.constants, draw->tokens);
    if (sparse)
        copy_constants_read(draw, (struct vs_numbered_constant *)(payload + plan.constants));
    else
        copy_words(payload, plan.constants, plan.indices, draw->batch->constants);
    copy_words(payload, plan.indices, plan.vertex_indices, draw->batch->indices);
    copy_words(payload, plan.vertex_indices, plan.vertices, draw->vertex_indices);
    copy_vertices(draw, (uint8_t *)(payload + plan.vertices));

    enum vs_status status = write_record(writer, sparse ? VS_RECORD_SPARSE_DRAW : VS_RECORD_DRAW,
                                         payload, plan.end, error);
    writer->draws++;
    free(payload);
    return status;
}

static enum vs_status add_draw(struct vs_capture_writer *writer, struct draw *draw,
                               size_t available, struct vs_error *error)
{
    VS_TRY(describe_shader(draw, available, error));
    VS_TRY(find_vertices(draw, error));
    if (writer->version >= VS_SPARSE_FROM_VERSION && draw->header.constant_count > VS_1_CONSTANTS)
        VS_TRY(make_sparse(draw, error));
    return write_draw(writer, draw, error);
}

enum vs_status vs_capture_add(struct vs_capture_writer *writer, const uint32_t *tokens,
                              size_t available, const struct vs_layout *layout,
                              const struct vs_batch *batch, enum vs_primitive primitive,
                              struct vs_error *error)
{
    if (!writer || !layout || !batch || (layout->from_streams && !batch->streams))
        return VS_FAIL(error, VS_ERROR_ARGUMENT, 0, "the writer, layout, batch or streams is NULL");
    struct draw draw = {
        .header = {.primitive = primitive,
                   .indexed = batch->indices != NULL,
                   .first = batch->first,
                   .count = batch->count},
        .tokens = tokens,
        .batch = batch,
    };
    describe_inputs(&draw, layout);
    enum vs_status status = add_draw(writer, &draw, available, error);
    vs_program_free(draw.program);
    free(draw.constants_read);
    free(draw.vertex_indices);
    return status;
}
