import errno
import io
import json
import os
import signal
import tarfile
import zipfile

import fsspec
import pandas as pd
import pytest
from distributed import Client, LocalCluster

import pulldoc
from pulldoc.dask import read_documents


def write_documents(folder, count):
    folder.mkdir()
    for number in range(count):
        (folder / f"{number:03}.abw").write_text(f"<abiword><section><p>{number}</p></section></abiword>")


def test_records_reach_parquet(samples, tmp_path):
    frame = read_documents(f"{samples}/tides.*", to="markdown", blocksize="16 KiB")
    assert frame.npartitions > 1
    frame.to_parquet(tmp_path / "out", write_index=False)
    rows = pd.read_parquet(tmp_path / "out").set_index("path")
    odt, foreign = rows.loc[f"{samples}/tides.odt"], rows.loc[f"{samples}/tides.md"]
    assert (odt["format"], odt["text"]) == ("odt", pulldoc.markdown(samples / "tides.odt"))
    assert json.loads(odt["metadata"]) == pulldoc.info(samples / "tides.odt")["metadata"]
    assert list(rows.index[rows["error"].notna()]) == [foreign.name]


def test_any_file_system_and_a_choice_of_columns(samples, tmp_path):
    with zipfile.ZipFile(tmp_path / "all.zip", "w") as archive:
        archive.write(samples / "tides.kwd", "deep/down/a")
    frame = read_documents(f"zip://deep::{tmp_path}/all.zip")
    assert frame[["path", "format"]].compute().values.tolist() == [["zip://deep/down/a", "kword"]]


def test_a_file_that_vanishes_is_a_record_and_no_files_is_an_error(tmp_path):
    write_documents(tmp_path / "in", 2)
    frame = read_documents(tmp_path / "in")
    (tmp_path / "in" / "000.abw").unlink()
    assert frame.compute()["error"].notna().tolist() == [True, False]
    with pytest.raises(FileNotFoundError):
        read_documents(f"{tmp_path}/*.odt")


def rows(urlpath, folder):
    """Each row's path below the folder, and whether it has an error."""
    frame = read_documents(urlpath).compute()
    return {
        path.removeprefix(f"{folder}/"): not pd.isna(error) for path, error in frame[["path", "error"]].values
    }


def test_a_folder_that_cannot_be_listed_is_a_row(tmp_path, monkeypatch):
    write_documents(tmp_path / "closed", 1)
    write_documents(tmp_path / "open", 1)
    scandir = os.scandir

    # Permissions would not stop a test that runs as root.
    def refusing(path):
        if path == str(tmp_path / "closed"):
            raise PermissionError(errno.EACCES, "Permission denied", path)
        return scandir(path)

    monkeypatch.setattr(os, "scandir", refusing)
    for glob in ["", "/*", "/*/*.abw", "/**/*.abw"]:
        assert rows(f"{tmp_path}{glob}", tmp_path) == {"closed": True, "open/000.abw": False}
    assert rows(f"{tmp_path}/o*/*", tmp_path) == {"open/000.abw": False}


def test_pipes_and_links_are_rows(tmp_path):
    folder = tmp_path / "in"
    write_documents(folder, 1)
    os.mkfifo(folder / "pipe")
    for link, target in {"self": "self", "up": ".", "dangling": "missing", "good": "000.abw"}.items():
        (folder / link).symlink_to(target)
    expected = {"000.abw": False, "dangling": True, "good": False, "pipe": True, "self": True, "up": True}
    assert rows(folder, folder) == rows(f"{folder}/**", folder) == expected


def test_names_that_are_not_utf8_stay_distinct(tmp_path):
    for name in [b"\xc0", b"\xc1"]:
        (tmp_path / os.fsdecode(name)).write_text("<abiword/>")
    assert rows(tmp_path, tmp_path) == {"\ufffdC0": False, "\ufffdC1": False}


@pytest.mark.parametrize("glob", ["*", "**", "**/0*1.abw", "a/**/*.abw", "?/00[!1].abw", "*/b", "**/b/**"])
def test_a_glob_matches_what_fsspec_matches(tmp_path, glob):
    for folder in ["a", "a/b", "a/b/.c", "d"]:
        write_documents(tmp_path / folder, 2)
    system = fsspec.filesystem("file")
    expected = {path for match in system.glob(f"{tmp_path}/{glob}") for path in system.find(match)}
    assert read_documents(f"{tmp_path}/{glob}").compute()["path"].tolist() == sorted(expected)


def test_every_record_comes_once_though_a_worker_is_killed(tmp_path):
    write_documents(tmp_path / "in", 200)
    victim = tmp_path / "victim"

    def die_once_in_the_middle(partition):
        if "100\n" in set(partition["text"]) and not victim.exists():
            victim.write_text(str(os.getpid()))
            os.kill(os.getpid(), signal.SIGKILL)
        return partition

    frame = read_documents(tmp_path / "in", blocksize="20 KiB")
    frame = frame.map_partitions(die_once_in_the_middle, meta=frame)
    settings = {"host": "127.0.0.1", "dashboard_address": None, "worker_dashboard_address": None}
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, processes=True, **settings) as cluster,
        Client(cluster) as client,
    ):
        workers = set(client.run(os.getpid).values())
        texts = frame.compute()["text"].tolist()
    assert len(workers) == 2 and int(victim.read_text()) in workers
    assert texts == [f"{number}\n" for number in range(200)]


def test_markdown_without_html(samples):
    path = samples / "tides.abw"
    (text,) = read_documents(str(path), to="markdown", html=False).compute()["text"]
    assert text == pulldoc.markdown(path, html=False) != pulldoc.markdown(path)


def test_threads_do_not_mix_the_members_of_a_tar(tmp_path):
    with tarfile.open(tmp_path / "a.tar", "w") as archive:
        for number in range(200):
            data = f"<abiword><section><p>{f'{number:03}' * 9000}</p></section></abiword>".encode()
            member = tarfile.TarInfo(f"d/{number:03}")
            member.size = len(data)
            archive.addfile(member, io.BytesIO(data))
    frame = read_documents(f"tar://d::{tmp_path}/a.tar", blocksize=100_000)
    texts = frame.compute(scheduler="threads", num_workers=4)["text"]
    assert texts.tolist() == [f"{number:03}" * 9000 + "\n" for number in range(200)]


@pytest.mark.parametrize(
    ("is_remote", "failures", "error"),
    [
        (False, [zipfile.BadZipFile("Bad CRC-32")], "cannot read: Bad CRC-32"),
        (False, [OSError(errno.EIO, "I/O error")], "cannot read: [Errno 5] I/O error"),
        (False, [TimeoutError()] * 3, "cannot read: TimeoutError"),
        (False, [ConnectionResetError()], ""),
        (True, [RuntimeError("Server disconnected")], ""),
        (True, [FileNotFoundError("gone")], "cannot read: gone"),
    ],
)
def test_any_lasting_failure_of_one_file_is_a_row(tmp_path, monkeypatch, is_remote, failures, error):
    write_documents(tmp_path / "in", 2)
    system = type(fsspec.filesystem("file"))
    cat_file, failures = system.cat_file, list(failures)

    def failing(self, path):
        if failures and path.endswith("000.abw"):
            raise failures.pop()
        return cat_file(self, path)

    monkeypatch.setattr(system, "cat_file", failing)
    monkeypatch.setattr(system, "async_impl", is_remote)
    assert read_documents(tmp_path / "in").compute()["error"].fillna("").tolist() == [error, ""]


def test_the_members_of_a_tar_are_fetched_as_they_are_stored(tmp_path, monkeypatch):
    stored, fetched = ["d/b", "d/c", "d/a"], []
    with tarfile.open(tmp_path / "a.tar.gz", "w:gz") as archive:
        for name in stored:
            data = f"<abiword><section><p>{name}</p></section></abiword>".encode()
            member = tarfile.TarInfo(name)
            member.size = len(data)
            archive.addfile(member, io.BytesIO(data))
    system = fsspec.get_filesystem_class("tar")
    cat_file = system.cat_file
    monkeypatch.setattr(system, "cat_file", lambda self, path: fetched.append(path) or cat_file(self, path))
    texts = read_documents(f"tar://d::{tmp_path}/a.tar.gz").compute()["text"]
    assert (fetched, texts.tolist()) == (stored, ["d/a\n", "d/b\n", "d/c\n"])
