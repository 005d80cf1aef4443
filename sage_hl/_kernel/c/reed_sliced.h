/* Reed's decoder on 256 words at once, one to each bit of a vector. */
#ifndef HL_REED_SLICED_H
#define HL_REED_SLICED_H

#include "reed_walk.h"
#include "slices.h"
#include "votes.h"

/* Record row as the tie of each word in tied that has no lower one. */
static void note_ties(vec tied, uint32_t row, int32_t *tie)
{
    for (int q = 0; q < 4; q++)
        for (uint64_t bits = tied[q]; bits; bits &= bits - 1) {
            int32_t *slot = tie + 64 * q + lowest(bits);
            if (row < (uint32_t)*slot) *slot = row;
        }
}

static void reed_lanes(const hl_code *code, vec **level, vec *part, vec *message, int32_t *tie)
{
    size_t n = (size_t)1 << code->m;
    const hl_fold *fold = code->plan;
    vec running = ~(vec){0};
    for (size_t start = 0, end; start < code->k; start = end) {
        int degree = ones(mask_at(code, start));
        vec stopped = {0};
        end = degree_end(code, start);
        for (size_t i = start; i < end; i++) {
            uint32_t row = code->order[i];
            outcome vote;
            if (degree) {
                for (; fold->row < 0; fold++)
                    fold_slices(level[fold->depth], n >> (fold->depth + 1), fold->position, level[fold->depth + 1]);
                vote = folded_vote(level[fold->depth], code->m - degree, fold->position, running);
                row = fold++->row;
            } else {
                vote = plain_vote(level[0], code->m);
            }
            message[row] = vote.winner;
            if (any(vote.tied & running)) note_ties(vote.tied & running, row, tie);
            stopped |= vote.tied;
        }
        running &= ~stopped;
        if (end == code->k || !any(running)) break;
        memset(part, 0, n * sizeof(vec));
        for (size_t i = start; i < end; i++) part[mask_at(code, i)] = message[code->order[i]];
        moebius_slices(part, code->m);
        for (size_t x = 0; x < n; x++) level[0][x] ^= part[x];
    }
}

static int reed_sliced(const hl_code *code, const uint8_t *words, size_t count, uint8_t *messages,
                       int32_t *tie)
{
    size_t n = (size_t)1 << code->m, k = code->k;
    vec *word = allocate((2 * padded(n) + padded(k)) * sizeof(vec)), *level[HL_MAX_M + 1];
    if (!word) return HL_NO_MEMORY;
    /* The folds and the part to subtract are never needed at once, so they share their room. */
    vec *part = word + padded(n), *message = part + padded(n);
    memset(message, 0, k * sizeof(vec));
    level[0] = word;
    for (int depth = 1; depth <= code->m; depth++) level[depth] = part + n - (n >> (depth - 1));
    int status = HL_OK;
    for (size_t w = 0; w < count; w += LANES) {
        size_t lanes = smaller(LANES, count - w);
        int32_t lane_tie[LANES];
        if ((status = slice(words + w * n, lanes, n, word)) != HL_OK) break;
        memset(lane_tie, -1, sizeof lane_tie);
        reed_lanes(code, level, part, message, lane_tie);
        unslice(message, lanes, k, messages + w * k);
        memcpy(tie + w, lane_tie, lanes * sizeof *tie);
    }
    free(word);
    return status;
}

#endif
