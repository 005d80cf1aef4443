# Encoders and decoders for any set of monomials.

MAX_LIST_ENTRIES = 1 << 25


cdef checked_masks(m, masks):
    if not 0 <= m <= HL_MAX_M:
        raise ValueError(f"m must be from 0 to {HL_MAX_M}, got {m}")
    masks = np.array(masks, dtype=np.int64)
    if masks.ndim != 1 or not masks.size or masks.min() < 0 or masks.max() >> m or np.bincount(masks).max() > 1:
        raise ValueError(f"expected one or more distinct monomials in {m} variables")
    return masks


cdef class Code:
    cdef hl_code code
    cdef size_t n
    cdef const uint32_t[::1] mask, order

    def __cinit__(self, m, masks):
        masks = checked_masks(m, masks)
        degrees = sum((masks >> i & 1 for i in range(m)), np.zeros_like(masks))
        self.mask = masks.astype(np.uint32)
        self.order = np.lexsort((masks, -degrees)).astype(np.uint32)
        self.code = hl_code(m, len(masks), &self.mask[0], &self.order[0], NULL)
        self.n = 1 << m

    def __dealloc__(self):
        free(<void *>self.code.plan)

    cdef int check_batch(self, const uint8_t[:, ::1] words, const uint8_t[:, ::1] messages) except -1:
        check_size("word length", words.shape[1], self.n)
        check_size("message length", messages.shape[1], self.code.k)
        return check_size("number of messages", messages.shape[0], words.shape[0])

    def encode(self, const uint8_t[:, ::1] messages not None, uint8_t[:, ::1] words not None):
        cdef int status
        self.check_batch(words, messages)
        with nogil:
            status = routines.encode(&self.code, &messages[0, 0], words.shape[0], &words[0, 0])
        check(status)

    def unencode(self, const uint8_t[::1] word not None, uint8_t[::1] message not None):
        cdef int is_codeword = 0
        check_size("word length", word.shape[0], self.n)
        check_size("message length", message.shape[0], self.code.k)
        check(routines.unencode(&self.code, &word[0], &message[0], &is_codeword))
        return is_codeword != 0

    def reed(self, const uint8_t[:, ::1] words not None, uint8_t[:, ::1] messages not None, int32_t[::1] ties not None):
        cdef int status
        self.check_batch(words, messages)
        check_size("number of ties", ties.shape[0], words.shape[0])
        if words.shape[0] >= HL_FEWEST_SLICED and not self.code.plan:
            self.code.plan = hl_plan(&self.code)
        with nogil:
            status = routines.reed(&self.code, &words[0, 0], words.shape[0], &messages[0, 0], &ties[0])
        check(status)


cdef class Tree:
    cdef hl_tree tree
    cdef size_t n, list_size
    cdef const uint32_t[::1] mask, source, below

    def __cinit__(self, m, masks, renaming, list_size):
        masks = checked_masks(m, masks)
        if sorted(renaming) != list(range(m)):
            raise ValueError(f"expected a permutation of the {m} variables, got {renaming}")
        if not 1 <= list_size <= MAX_LIST_ENTRIES >> m:
            raise ValueError(f"the list size must be from 1 to {MAX_LIST_ENTRIES >> m}, got {list_size}")
        place = np.zeros(1, dtype=np.uint32)
        for target in renaming:
            place = np.concatenate([place, place | np.uint32(1 << target)])
        self.n = 1 << m
        self.list_size = list_size
        self.source = np.argsort(place).astype(np.uint32)
        self.mask = place[masks]
        self.below = np.bincount(place[masks] + 1, minlength=self.n + 1).cumsum().astype(np.uint32)
        self.tree = hl_tree(m, len(masks), &self.mask[0], &self.source[0], &self.below[0])

    cdef int check_batch(self, size_t count, size_t length, const uint8_t[:, ::1] messages) except -1:
        check_size("word length", length, self.n)
        check_size("message length", messages.shape[1], self.tree.k)
        return check_size("number of messages", messages.shape[0], count)

    def hard(self, const uint8_t[:, ::1] words not None, uint8_t[:, ::1] messages not None):
        cdef int status
        self.check_batch(words.shape[0], words.shape[1], messages)
        with nogil:
            status = routines.recursive_hard(&self.tree, &words[0, 0], words.shape[0], self.list_size, &messages[0, 0])
        check(status)

    def soft(self, const double[:, ::1] llrs not None, uint8_t[:, ::1] messages not None):
        cdef int status
        self.check_batch(llrs.shape[0], llrs.shape[1], messages)
        with nogil:
            status = routines.recursive_soft(&self.tree, &llrs[0, 0], llrs.shape[0], self.list_size, &messages[0, 0])
        check(status)
