"""Message recovery. With the ciphertext added to the public code, the error is its only word of weight t."""

from __future__ import annotations

from itertools import count

import numpy as np

from .._kernel import stern
from .._kernel.bitmatrix import BitMatrix, Bits
from ..crypto._scheme import too_far
from ..crypto._trapdoor import Public
from ._attack import Attack, job_iterations

# After this many times the expected work, a word within t would have been missed with probability e^-50.
_PATIENCE = 50


def find_message(public: Public, ciphertext: Bits, attack: Attack) -> Bits:
    G = public.matrix
    plan = stern.best_plan(public.n, public.k + 1, public.t)
    expected = 1 / plan.chance()
    attack.expect(plan, expected)
    solver, pivots = G.reducer(attack.poll)
    if len(pivots) < public.k:
        raise ValueError(f"this is not a DHH public key: its matrix has rank {len(pivots)}, not {public.k}")

    def checked_message(error: Bits) -> Bits | None:
        (a,) = solver.combine((ciphertext ^ error).take(pivots)[None])
        return a if np.count_nonzero(G.combine(a[None])[0] ^ ciphertext) <= public.t else None

    if (a := checked_message(np.zeros_like(ciphertext))) is not None:
        return a
    code = stern.Systematic.of(G.stack(BitMatrix.from_bits(ciphertext[None])), attack.poll)
    iterations = job_iterations(plan, 2 * expected)
    with attack.run(stern.search, ((code, plan, None, attack.seed(i), iterations, 1) for i in count())) as hauls:
        for haul in hauls:
            for support in haul.supports:
                error = np.zeros_like(ciphertext)
                error[support[support >= 0]] = 1
                if (a := checked_message(error)) is not None:
                    return a
            if attack.iterations > _PATIENCE * expected + 1000:
                break
    raise too_far(public.t)
