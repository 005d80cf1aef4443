"""The KEM at m = 12 beside Classic McEliece's mceliece_348864, which is far more secure."""

from pqcrypto.kem import mceliece_348864 as peer

from sage_hl import DHHCryptosystem

from .common import Row, faster, require, seconds

NAME = "`mceliece_348864`"


def measure() -> list[Row]:
    dhh = DHHCryptosystem(12)
    pk, sk = dhh.keygen()
    secret, capsule = dhh.encaps(pk)
    require(dhh.decaps(capsule, sk) == secret, "decapsulation")
    peer_pk, peer_sk = peer.keygen()
    peer_capsule, _ = peer.encaps(peer_pk)
    sizes = {
        "public key": (pk.to_bytes(), peer_pk),
        "private key": (sk.to_bytes(), peer_sk),
        "capsule": (capsule, peer_capsule),
    }
    return [
        faster("key generation", seconds(dhh.keygen), NAME, seconds(peer.keygen, 3)),
        faster("`encaps`", seconds(lambda: dhh.encaps(pk), 200), NAME, seconds(lambda: peer.encaps(peer_pk), 200), 1),
        faster(
            "`decaps`",
            seconds(lambda: dhh.decaps(capsule, sk), 200),
            NAME,
            seconds(lambda: peer.decaps(peer_sk, peer_capsule), 5),
            50,
        ),
        *(
            Row(
                what,
                f"{len(ours):,} bytes",
                f"{NAME}: {len(theirs):,} bytes",
                f"{len(ours) / len(theirs):.1f}x the size",
            )
            for what, (ours, theirs) in sizes.items()
        ),
    ]
