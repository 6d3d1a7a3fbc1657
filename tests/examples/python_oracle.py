"""Sets the Python example beside the `ast` of the CPython that runs this.

    python3 python_oracle.py EXAMPLE [DAMAGED_COPIES [STEP]]

It reads that CPython's own library, or one file in each STEP, prints each difference, and exits with 1 if there is one.
"""

import ast
import concurrent.futures
import io
import pathlib
import random
import re
import struct
import subprocess
import sys
import sysconfig
import tempfile
import textwrap
import tokenize
import warnings
from collections import Counter
from collections.abc import Iterator

# Before 3.12 the parts of a formatted string have no places of their own, and less syntax is valid.
IS_OLD: bool = sys.version_info < (3, 12)
NEWER_SYNTAX = re.compile(r"""\b([fF][rR]?|[rR][fF])["']|\btype \w|\b(def|class) +\w+ *\[""")

# What CPython refuses by checks that lie outside its grammar, and that the example does not make.
OUTSIDE_THE_GRAMMAR = re.compile(
    r"invalid (decimal|hexadecimal|octal|binary|imaginary) literal|too many|Exceeds the limit"
    r"|lambda expressions are not allowed without parentheses"
)

PIECES: list[str] = (
    "( ) [ ] { } , : ; . = == := * ** - -> @ ! ' \" \\ # x 1 _ if else for in not is as with lambda yield "
    "await async match case type del from import def class except None f'{ ''' \n \t"
).split(" ")


def value_of(node: ast.AST) -> str:
    """As the example's `--nodes` shows a constant or an operator."""
    if isinstance(node, (ast.BinOp, ast.UnaryOp, ast.BoolOp)):
        return "=" + type(node.op).__name__
    if not isinstance(node, ast.Constant):
        return ""
    value = node.value
    if isinstance(value, str):
        return "=s" + re.sub("[\ud800-\udfff]", "\ufffd", value).encode().hex()
    if isinstance(value, bytes):
        return "=b" + value.hex()
    if isinstance(value, float):
        return "=f" + struct.pack(">d", value).hex()
    if isinstance(value, complex):
        return "=j" + struct.pack(">d", value.imag).hex()
    return "=large" if isinstance(value, int) and value >= 2**64 else f"={value}"


def nodes(module: ast.AST) -> Iterator[str]:
    pending = [module]
    while pending:
        node = pending.pop()
        if isinstance(node, (ast.stmt, ast.expr)):
            ends = f"{node.lineno}:{node.col_offset} {node.end_lineno}:{node.end_col_offset}"
            yield f"{type(node).__name__}{value_of(node)} {ends}"
        if not (IS_OLD and isinstance(node, ast.JoinedStr)):
            pending.extend(ast.iter_child_nodes(node))


def without_parts(lines: list[str]) -> Iterator[str]:
    """Leaves out what lies within a formatted string. A node's line comes before those of its parts."""
    end = (0, 0)
    for line in lines:
        first, last = (tuple(map(int, place.split(":"))) for place in line.split()[1:])
        if first >= end:
            yield line
            end = (last[0], last[1]) if line.startswith("JoinedStr") else (0, 0)


def difference(example: str, path: pathlib.Path) -> tuple[bool, str | None]:
    """Whether CPython takes the file, and how the example differs."""
    source = path.read_bytes()
    run = subprocess.run([example, "--nodes", path], capture_output=True, text=True, check=False)
    if run.returncode not in (0, 1):
        return False, f"it crashes: {run.stderr}"
    try:
        wanted = Counter(nodes(ast.parse(source)))
    except (SyntaxError, ValueError) as error:
        is_newer = IS_OLD and NEWER_SYNTAX.search(source.decode("latin-1"))
        if run.returncode == 1 or is_newer or OUTSIDE_THE_GRAMMAR.search(str(error)):
            return False, None
        return False, f"only CPython refuses it: {error}: {getattr(error, 'text', '')}"
    if run.returncode == 1:
        return True, f"only the example refuses it: {run.stderr[:400]}"
    lines = run.stdout.splitlines()
    got = Counter(without_parts(lines) if IS_OLD else lines)
    missing, extra = ([line[:99] for line in lines][:3] for lines in (wanted - got, got - wanted))
    return True, f"it lacks {missing} and has {extra}" if missing or extra else None


def damaged(source: str, rng: random.Random) -> str | None:
    """A short statement of the file, with one token deleted, doubled, replaced or put in."""
    lines = source.split("\n")
    statements = [node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.stmt)]
    by_class = {type(node): node for node in rng.sample(statements, len(statements))}
    if not by_class:
        return None
    chosen = rng.choice(list(by_class.values()))
    text = textwrap.dedent("\n".join(lines[chosen.lineno - 1 : chosen.end_lineno][:40])) + "\n"
    start, end = rng.choice([word.span() for word in re.finditer(r"\w+|\S|^ +", text, re.M)] or [(0, 0)])
    word, piece = text[start:end], rng.choice(PIECES)
    return text[:start] + rng.choice(["", f"{word} {word}", piece, f"{piece} {word}", word + piece]) + text[end:]


def compare(example: str, what: str, paths: list[pathlib.Path]) -> int:
    with concurrent.futures.ProcessPoolExecutor() as pool:
        outcomes = list(pool.map(difference, [example] * len(paths), paths, chunksize=16))
    faults = [(path, fault) for path, (_, fault) in zip(paths, outcomes) if fault]
    for path, fault in faults:
        print(f"{path}: {fault}")
    taken = sum(is_taken for is_taken, _ in outcomes)
    print(f"{len(paths)} {what}, of which CPython takes {taken}: {len(faults)} differ")
    return len(faults) if taken > 0 else 1


def main(example: str, copies: int = 1_500, step: int = 1) -> int:
    library = pathlib.Path(sysconfig.get_path("stdlib"))
    paths = sorted(path for path in library.rglob("*.py") if "site-packages" not in path.parts)
    faults, rng, made = compare(example, "files", paths[::step]), random.Random(1), list[pathlib.Path]()
    small = [path for path in paths if path.stat().st_size < 15_000 or path.stem in ("test_patma", "test_grammar")]
    with tempfile.TemporaryDirectory() as folder:
        while len(made) < copies:
            try:
                with io.BytesIO(rng.choice(small).read_bytes()) as file:
                    text = damaged(file.getvalue().decode(tokenize.detect_encoding(file.readline)[0]), rng)
            except (SyntaxError, ValueError):
                continue
            if text:
                made.append(pathlib.Path(folder, f"{len(made)}.py"))
                made[-1].write_bytes(text.encode())
        faults += compare(example, "damaged statements", made)
    return int(faults > 0)


warnings.simplefilter("ignore")
if __name__ == "__main__":
    sys.exit(main(sys.argv[1], *map(int, sys.argv[2:])))
