"""The arguments of ``sage-hl``. This imports neither Sage nor NumPy, so that help comes at once."""

from __future__ import annotations

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable, Sequence
from typing import NoReturn

from ._checks import MAX_M, MAX_MATRIX_M, MIN_KEY_M, even_m
from ._version import __version__

WARNING = "This is research cryptography, and breakable: do not use it for real secrets."


class _Parser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: error: {message} (see '{self.prog} --help')\n")


def _m_within(low: int, high: int) -> Callable[[str], int]:
    def integer(text: str) -> int:
        value = int(text)
        try:
            return even_m(value, low, high)
        except ValueError as error:
            raise ArgumentTypeError(str(error)) from None

    return integer


def parse(argv: Sequence[str] | None) -> Namespace:
    parser = _Parser(prog="sage-hl", description="The DHH cryptosystem on HL-codes.", epilog=WARNING)
    parser.add_argument("--version", action="version", version=f"sage-hl {__version__}")
    commands = parser.add_subparsers(title="commands", dest="command", metavar="COMMAND", required=True)

    def command(name: str, summary: str) -> ArgumentParser:
        return commands.add_parser(
            name, help=summary, description=f"{summary[0].upper()}{summary[1:]}.", epilog=WARNING
        )

    key_m = _m_within(MIN_KEY_M, MAX_MATRIX_M)
    demo = command("demo", "time key generation, encryption and decryption beside the paper's figures")
    demo.add_argument("-m", type=key_m, nargs="+", default=[10, 12], help="the sizes to run (default: 10 12)")

    keygen = command("keygen", "make a pair of keys")
    keygen.add_argument("name", metavar="NAME", help="write the public key to NAME.pub and the private one to NAME.key")
    keygen.add_argument("-m", type=key_m, default=12, help="the code has length 2^m; even, from 4 to 16 (default: 12)")
    keygen.add_argument("--seed", type=int, help="derive the keys from this integer; whoever knows it has them")

    encrypt = command("encrypt", "encrypt a file with a public key")
    decrypt = command("decrypt", "decrypt a file with a private key")
    for sub, kind in ((encrypt, "public"), (decrypt, "private")):
        sub.add_argument(
            "input", metavar="INPUT", nargs="?", default="-", help="a file, or - for standard input (default)"
        )
        sub.add_argument("-k", "--key", required=True, help=f"the {kind} key's file")
        sub.add_argument("-o", "--output", default="-", help="a file, or - for standard output (default)")
    for sub in (keygen, encrypt, decrypt):
        sub.add_argument("-f", "--force", action="store_true", help="replace existing files")

    info = command("info", "check and describe a key or an encrypted message")
    info.add_argument("input", metavar="FILE", help="a file, or - for standard input")

    estimate = command("estimate", "show upper bounds on the security of DHH")
    estimate.add_argument(
        "m", type=_m_within(2, MAX_M), nargs="*", default=[12], help="even, from 2 to 20 (default: 12)"
    )
    return parser.parse_args(argv)
