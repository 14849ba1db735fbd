#include "format.h"

#include "program/error.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_READ_WORDS = 1 << 14 };

struct vs_capture_reader {
    vs_read_callback *read;
    void *context;
    uint32_t version;
    uint32_t frame;
    uint32_t draws;
    bool ended;

    enum vs_status status; /* a failure is final */
    struct vs_error error;

    struct vs_record_header record;
    uint32_t *payload;
    size_t capacity; /* words */
    struct vs_program *program;
    union vs_vector *constants; /* of a sparse draw */
    struct vs_captured_draw draw;
};

#define DAMAGED(reader, ...) VS_FAIL(&(reader)->error, VS_ERROR_MALFORMED, 0, __VA_ARGS__)

static enum vs_status read_bytes(struct vs_capture_reader *reader, void *bytes, size_t size)
{
    if (reader->read(reader->context, bytes, size) != size)
        return DAMAGED(reader, "the file is cut short");
    return VS_OK;
}

/* The buffer grows as data arrives, so that a damaged length costs no memory. */
static enum vs_status read_payload(struct vs_capture_reader *reader)
{
    for (size_t done = 0; done < reader->record.words;) {
        size_t end = done ? 2 * done : FIRST_READ_WORDS;
        if (end > reader->record.words)
            end = reader->record.words;
        if (end > reader->capacity) {
            uint32_t *payload = realloc(reader->payload, end * sizeof *payload);
            if (!payload)
                return VS_FAIL(&reader->error, VS_ERROR_MEMORY, 0, "out of memory");
            reader->payload = payload;
            reader->capacity = end;
        }
        VS_TRY(read_bytes(reader, reader->payload + done, (end - done) * sizeof(uint32_t)));
        done = end;
    }
    return VS_OK;
}

static enum vs_status read_record(struct vs_capture_reader *reader)
{
    uint64_t hash;
    VS_TRY(read_bytes(reader, &reader->record, sizeof reader->record));
    if (reader->record.words == 0 ||
        reader->record.words > VS_MAX_CAPTURED_BYTES / sizeof(uint32_t))
        return DAMAGED(reader, "the file is damaged: a record has an impossible length");
    VS_TRY(read_payload(reader));
    VS_TRY(read_bytes(reader, &hash, sizeof hash));
    if (hash != vs_hash(reader->payload, reader->record.words))
        return DAMAGED(reader, "the file is damaged: a record's checksum is wrong");
    return VS_OK;
}

static enum vs_status read_header(struct vs_capture_reader *reader)
{
    struct vs_capture_header header;
    if (read_bytes(reader, header.magic, sizeof header.magic) != VS_OK ||
        memcmp(header.magic, VS_CAPTURE_MAGIC, sizeof header.magic) != 0)
        return DAMAGED(reader, "not a d3d8sw capture");
    VS_TRY(read_bytes(reader, &header.version, sizeof header.version));
    if (header.version < 1 || header.version > VS_CAPTURE_LATEST_VERSION)
        return VS_FAIL(&reader->error, VS_ERROR_UNSUPPORTED, 0,
                       "the capture has format version %" PRIu32 ", and this d3d8sw reads 1 to %d",
                       header.version, VS_CAPTURE_LATEST_VERSION);
    reader->version = header.version;
    VS_TRY(read_record(reader));
    if (reader->record.kind != VS_RECORD_FRAME || reader->record.words != 1)
        return DAMAGED(reader, "the file is damaged: it does not start with its frame number");
    reader->frame = reader->payload[0];
    return VS_OK;
}

enum vs_status vs_capture_open(vs_read_callback *read, void *context,
                               struct vs_capture_reader **reader, struct vs_error *error)
{
    if (!read || !reader)
        return VS_FAIL(error, VS_ERROR_ARGUMENT, 0, "the callback or the reader is NULL");
    *reader = calloc(1, sizeof **reader);
    if (!*reader)
        return VS_FAIL(error, VS_ERROR_MEMORY, 0, "out of memory");
    (*reader)->read = read;
    (*reader)->context = context;
    enum vs_status status = read_header(*reader);
    if (status != VS_OK) {
        vs_error_set(error, 0, "%s", (*reader)->error.message);
        vs_capture_close(*reader);
        *reader = NULL;
    }
    return status;
}

uint32_t vs_capture_frame(const struct vs_capture_reader *reader)
{
    return reader->frame;
}

void vs_capture_close(struct vs_capture_reader *reader)
{
    if (!reader)
        return;
    vs_program_free(reader->program);
    free(reader->constants);
    free(reader->payload);
    free(reader);
}

/* ---- Draws ---- */

static enum vs_status check_indices(struct vs_capture_reader *reader)
{
    const struct vs_captured_draw *draw = &reader->draw;
    for (uint32_t n = 1; n < draw->vertex_count; n++) {
        if (draw->vertex_indices[n - 1] >= draw->vertex_indices[n])
            return DAMAGED(reader, "its vertices are out of order");
    }
    for (uint32_t i = 0; i < draw->count; i++) {
        if (!bsearch(&draw->indices[i], draw->vertex_indices, draw->vertex_count, sizeof(uint32_t),
                     vs_compare_indices))
            return DAMAGED(reader, "it lacks the vertex for index %" PRIu32, draw->indices[i]);
    }
    return VS_OK;
}

static enum vs_status spread_constants(struct vs_capture_reader *reader,
                                       const struct vs_numbered_constant *stored, uint32_t count)
{
    uint32_t limit = vs_program_info(reader->program)->constant_count;
    free(reader->constants);
    /* One spare, since calloc may return NULL for none. */
    reader->constants = calloc(limit + 1, sizeof *reader->constants);
    if (!reader->constants)
        return VS_FAIL(&reader->error, VS_ERROR_MEMORY, 0, "out of memory");
    for (uint32_t i = 0; i < count; i++) {
        if (stored[i].number >= limit || (i > 0 && stored[i].number <= stored[i - 1].number))
            return DAMAGED(reader, "its constants are out of range or out of order");
        reader->constants[stored[i].number] = stored[i].value;
    }
    return VS_OK;
}

static enum vs_status parse_draw(struct vs_capture_reader *reader, bool sparse)
{
    const uint32_t *payload = reader->payload;
    struct vs_draw_header header;
    struct vs_draw_plan plan;
    if (reader->record.words < sizeof header / sizeof *payload)
        return DAMAGED(reader, "it is too short for its header");
    memcpy(&header, payload, sizeof header);
    VS_TRY(vs_draw_plan(&header, sparse, &plan, &reader->error));
    if (plan.end != reader->record.words)
        return DAMAGED(reader, "its length disagrees with its counts");

    VS_TRY(vs_program_decode(payload + plan.tokens, header.token_count, &reader->program,
                             &reader->error));
    const struct vs_program_info *info = vs_program_info(reader->program);
    if (info->token_count != header.token_count ||
        (!sparse && info->constant_count != header.constant_count))
        return DAMAGED(reader, "its counts of tokens and constants disagree with its shader");
    const void *constants = payload + plan.constants;
    if (sparse)
        VS_TRY(spread_constants(reader, constants, header.constant_count));

    struct vs_captured_draw *draw = &reader->draw;
    *draw = (struct vs_captured_draw){
        .tokens = payload + plan.tokens,
        .program = reader->program,
        .constants = sparse ? reader->constants : constants,
        .primitive = header.primitive,
        .layout.from_streams = header.from_streams,
        .indices = header.indexed ? payload + plan.indices : NULL,
        .first = header.first,
        .count = header.count,
        .vertex_count = header.vertex_count,
        .vertex_indices = header.indexed ? payload + plan.vertex_indices : NULL,
        .vertex_bytes = payload + plan.vertices,
    };
    memcpy(draw->layout.inputs, header.inputs, sizeof header.inputs);
    memcpy(draw->strides, header.strides, sizeof header.strides);
    return header.indexed ? check_indices(reader) : VS_OK;
}

static enum vs_status read_next(struct vs_capture_reader *reader)
{
    vs_program_free(reader->program);
    reader->program = NULL;
    VS_TRY(read_record(reader));
    if (reader->record.kind == VS_RECORD_DRAW)
        return parse_draw(reader, false);
    if (reader->record.kind == VS_RECORD_SPARSE_DRAW && reader->version >= VS_SPARSE_FROM_VERSION)
        return parse_draw(reader, true);
    if (reader->record.kind != VS_RECORD_END || reader->record.words != 1)
        return DAMAGED(reader, "the file is damaged: a record is of no known kind");
    if (reader->payload[0] != reader->draws)
        return DAMAGED(reader, "the file is damaged: it should have %" PRIu32 " draws",
                       reader->payload[0]);
    reader->ended = true;
    return VS_OK;
}

enum vs_status vs_capture_next(struct vs_capture_reader *reader,
                               const struct vs_captured_draw **draw, struct vs_error *error)
{
    if (!reader || !draw)
        return VS_FAIL(error, VS_ERROR_ARGUMENT, 0, "the reader or the draw is NULL");
    *draw = NULL;
    if (reader->status == VS_OK && !reader->ended)
        reader->status = read_next(reader);
    if (reader->status != VS_OK)
        return VS_FAIL(error, reader->status, 0, "at draw %" PRIu32 ": %s", reader->draws,
                       reader->error.message);
    if (!reader->ended) {
        *draw = &reader->draw;
        reader->draws++;
    }
    return VS_OK;
}

void vs_capture_vertex(const struct vs_captured_draw *draw, uint32_t n,
                       union vs_vector inputs[VS_MAX_INPUTS])
{
    struct vs_layout packed;
    uint32_t size = vs_pack_inputs(draw->layout.from_streams, draw->layout.inputs, &packed);
    struct vs_stream streams[VS_MAX_STREAMS] = {
        {.data = draw->vertex_bytes, .size = (size_t)size * draw->vertex_count, .stride = size},
    };
    vs_fetch(&packed, streams, n, inputs);
}
