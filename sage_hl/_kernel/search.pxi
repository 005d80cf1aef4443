# Stern's search for words of low weight.

cdef class Search:
    cdef hl_search search
    cdef uint64_t[:, ::1] redundancy
    cdef uint64_t[::1] scratch
    cdef uint32_t[::1] row_position, column_position, table, work
    cdef int32_t[:, ::1] found

    def __cinit__(self, redundancy, row_position, column_position, int weight, int bucket_bits, int table_bits,
                  int check_bits, int targets, int swaps, uint64_t seed):
        self.redundancy = np.array(redundancy, dtype=np.uint64, order="C")
        self.row_position = np.array(row_position, dtype=np.uint32)
        self.column_position = np.array(column_position, dtype=np.uint32)
        cdef size_t rows = self.redundancy.shape[0], words = self.redundancy.shape[1]
        cdef size_t columns = self.column_position.shape[0]
        if not (1 <= rows < 65536 and 1 <= columns < 65536 and 1 <= weight < 65536 and 1 <= swaps <= 1024):
            raise ValueError(f"cannot search {rows} x {columns} bits for weight {weight} with {swaps} swaps a step")
        check_size("number of row positions", self.row_position.shape[0], rows)
        check_size("words in a row", words, words_for(columns))
        if columns % 64 and (np.asarray(self.redundancy)[:, words - 1] >> np.uint64(columns % 64)).any():
            raise ValueError("the matrix has bits past its last column")
        if not (0 <= bucket_bits <= 16 and 0 <= table_bits <= 22 and 0 <= check_bits <= 10
                and <size_t>(bucket_bits + table_bits + check_bits) <= columns and 0 <= targets < 1 << bucket_bits):
            raise ValueError(
                f"a window of {bucket_bits} + {table_bits} + {check_bits} bits with {targets} targets "
                f"is out of range for {columns} columns"
            )
        self.scratch = np.empty(HL_PRODUCT_SCRATCH(words) + rows + 8, dtype=np.uint64)
        self.table = np.zeros(1 << table_bits, dtype=np.uint32)
        self.work = np.empty(3 * rows + (1 << bucket_bits) + 2, dtype=np.uint32)
        self.found = np.empty((256, weight), dtype=np.int32)
        # The tables in the scratch area are read a cache line at a time.
        cdef size_t aligned = -<size_t>&self.scratch[0] % 64 // 8
        self.search = hl_search(
            as_matrix(self.redundancy), columns, &self.row_position[0], &self.column_position[0],
            bucket_bits, table_bits, check_bits, targets, swaps, weight, seed,
            &self.scratch[aligned], &self.table[0], &self.work[0],
        )

    def mix(self, size_t swaps):
        with nogil:
            routines.search_mix(&self.search, swaps)

    def step(self):
        cdef size_t count
        with nogil:
            count = routines.search_step(&self.search, &self.found[0, 0], self.found.shape[0])
        return np.sort(self.found[:count], axis=1) if count else None
