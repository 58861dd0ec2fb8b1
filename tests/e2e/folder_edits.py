"""Looking at results folders, and editing their records with valid checksums."""
import ctypes

XXH3 = ctypes.CDLL("libxxhash.so.0").XXH3_64bits
XXH3.restype, XXH3.argtypes = ctypes.c_uint64, [ctypes.c_char_p, ctypes.c_size_t]


def snapshot(*folders):
    return {path: (path.stat().st_mtime_ns, path.is_file() and path.read_bytes())
            for folder in folders for path in [folder, *folder.rglob("*")]}


def replace(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new, 1))


def edit_records(path, kind, edit):
    """`edit` changes a record's list of fields in place."""
    lines = []
    for line in path.read_text().splitlines():
        fields = line.split("\t")[:-1]
        if fields[0] == kind:
            edit(fields)
        body = ("\t".join(fields) + "\t").encode()
        lines.append(body + b"%016x\n" % XXH3(body, len(body)))
    path.write_bytes(b"".join(lines))


def pretend_another_build(folder):
    def edit(fields):
        fields[-1] = "00000000000000aa"
    edit_records(folder / "plan.tsv", "experiment", edit)
    for journal in folder.glob("journal-*.tsv"):
        edit_records(journal, "provenance", edit)
