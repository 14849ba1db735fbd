#include "resource/backing_store.h"

#include <stdlib.h>
#include <string.h>

/* Small stores share a mapping, since each one costs Wine a file descriptor. */
enum { PAGE_BYTES = 4096, CHUNK_PAGES = 1024 };

struct store_chunk {
    struct store_chunk *next;
    HANDLE mapping;
    BYTE *view;
    UINT users;                  /* of the view */
    UINT page_count, free_pages; /* a chunk of more than CHUNK_PAGES holds one store */
    bool is_used[CHUNK_PAGES];
};

static struct store_chunk *chunks;

/* Games fill a texture level by level, so the last view of a shared chunk stays mapped. */
static struct store_chunk *idle_view;

static void close_view(struct store_chunk *chunk)
{
    if (chunk->view)
        UnmapViewOfFile(chunk->view);
    chunk->view = NULL;
    if (idle_view == chunk)
        idle_view = NULL;
}

BYTE *backing_store_map(const struct backing_store *store)
{
    struct store_chunk *chunk = store->chunk;

    if (!chunk->view && !(chunk->view = MapViewOfFile(chunk->mapping, FILE_MAP_WRITE, 0, 0, 0)))
        return NULL;
    if (idle_view == chunk)
        idle_view = NULL;
    chunk->users++;
    return chunk->view + (size_t)store->first_page * PAGE_BYTES;
}

void backing_store_unmap(const struct backing_store *store)
{
    struct store_chunk *chunk = store->chunk;

    if (--chunk->users)
        return;
    if (chunk->page_count > CHUNK_PAGES) {
        close_view(chunk);
        return;
    }
    if (idle_view)
        close_view(idle_view);
    idle_view = chunk;
}

static struct store_chunk *create_chunk(UINT page_count)
{
    struct store_chunk *chunk = calloc(1, sizeof(*chunk));

    if (!chunk || !(chunk->mapping = CreateFileMappingW(INVALID_HANDLE_VALUE, NULL, PAGE_READWRITE,
                                                        0, page_count * PAGE_BYTES, NULL))) {
        free(chunk);
        return NULL;
    }
    chunk->page_count = chunk->free_pages = page_count;
    chunk->next = chunks;
    return chunks = chunk;
}

static void destroy_chunk(struct store_chunk *chunk)
{
    struct store_chunk **link = &chunks;

    while (*link != chunk)
        link = &(*link)->next;
    *link = chunk->next;
    close_view(chunk);
    CloseHandle(chunk->mapping);
    free(chunk);
}

static bool find_free_pages(const struct store_chunk *chunk, UINT count, UINT *first)
{
    for (UINT page = 0, run = 0; chunk->free_pages >= count && page < CHUNK_PAGES; page++) {
        run = chunk->is_used[page] ? 0 : run + 1;
        if (run == count) {
            *first = page + 1 - count;
            return true;
        }
    }
    return false;
}

static void mark_pages(const struct backing_store *store, bool is_used)
{
    memset(store->chunk->is_used + store->first_page, is_used, min(store->page_count, CHUNK_PAGES));
}

bool backing_store_create(struct backing_store *store, size_t size)
{
    const UINT count = (UINT)((size + PAGE_BYTES - 1) / PAGE_BYTES);
    struct store_chunk *chunk = chunks;
    UINT first = 0;

    while (chunk && !find_free_pages(chunk, count, &first))
        chunk = chunk->next;
    if (!chunk && !(chunk = create_chunk(max(count, CHUNK_PAGES))))
        return false;
    *store = (struct backing_store){chunk, first, count};
    chunk->free_pages -= count;
    mark_pages(store, true);
    return true;
}

void backing_store_destroy(struct backing_store *store)
{
    struct store_chunk *chunk = store->chunk;
    BYTE *bytes;

    if (!chunk)
        return;
    chunk->free_pages += store->page_count;
    mark_pages(store, false);
    if (chunk->free_pages == chunk->page_count) {
        destroy_chunk(chunk);
    } else if ((bytes = backing_store_map(store))) {
        memset(bytes, 0, (size_t)store->page_count * PAGE_BYTES);
        backing_store_unmap(store);
    }
    *store = (struct backing_store){0};
}
