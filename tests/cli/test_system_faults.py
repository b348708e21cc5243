"""When the system fails: a message, status 3, and older outputs as they were."""

import os
import resource
import stat
import subprocess

import pytest

from support.samples import SANITIZED, files, flat, moving, start


def run_limited(urp, limit, amount, *args):
    run = start(urp, *args, text=True, preexec_fn=lambda: resource.setrlimit(limit, (amount, amount)))
    return run.communicate(timeout=120)[1], run.returncode


def test_a_full_disk_leaves_all_older_outputs(urp):
    urp.write(flat())
    for name in ["scene.png", "depth.npy"]:
        (urp.folder / name).write_text("older")
    before = files(urp.folder)
    assert "No space left" in urp.run("scene.json", "--trace", "/dev/full", status=3).stderr
    assert stat.S_ISCHR(os.stat("/dev/full").st_mode)
    # The picture fits in 1000 bytes, and the depth buffer does not.
    message, status = run_limited(urp, resource.RLIMIT_FSIZE, 1000, "scene.json", "--save", "depth=depth.npy")
    assert status == 3 and "depth.npy" in message
    assert files(urp.folder) == before


@pytest.mark.parametrize("path", ["scene.json/out.png", "/proc/out.png", "folder"])
def test_a_path_that_cannot_be_written(urp, path):
    (urp.folder / "folder").mkdir()
    result = urp.run(urp.write(flat()), "--save", "depth=depth.npy", "-o", path, status=3)
    assert path in result.stderr and "[write-failed]" in result.stderr
    assert set(files(urp.folder)) == {"scene.json"}


@pytest.mark.parametrize(
    "args", ["scene.json -o - -k", "scene.json --no-render", "schema", "--help", "check scene.json --format json"]
)
def test_a_closed_pipe_is_reported_once(urp, args):
    urp.write(moving())
    reader, writer = os.pipe()
    os.close(reader)
    run = start(urp, *args.split(), stdout=writer, text=True)
    os.close(writer)
    assert run.communicate(timeout=120)[1].count("Broken pipe") == 1
    assert run.returncode == 3


def test_a_fifo_and_a_link_are_written_through_not_replaced(urp):
    stream = urp.run(urp.write(moving(3)), "-o", "-", text=False).stdout
    os.mkfifo(urp.folder / "fifo")
    reader = subprocess.Popen(["cat", "fifo"], cwd=urp.folder, stdout=subprocess.PIPE)
    urp.run("scene.json", "-o", "fifo")
    assert reader.communicate(timeout=120)[0] == stream
    assert (urp.folder / "fifo").is_fifo()

    (urp.folder / "real.png").touch(0o600)
    (urp.folder / "link.png").symlink_to("real.png")
    urp.run("scene.json", "-o", "link.png", "--frames", 0)
    assert (urp.folder / "link.png").is_symlink()
    assert stream.startswith((urp.folder / "real.png").read_bytes() or b"nothing")
    assert stat.S_IMODE((urp.folder / "real.png").stat().st_mode) == 0o600


@pytest.mark.skipif(SANITIZED, reason="AddressSanitizer needs all the address space")
@pytest.mark.parametrize("megabytes", [40, 150, 300, 500, 700])
def test_running_out_of_memory_is_never_a_signal(urp, megabytes):
    # The colour and depth targets alone take 512 MiB, and the picture 256 MiB more.
    urp.write(flat(width=8192, height=8192))
    message, status = run_limited(urp, resource.RLIMIT_AS, megabytes << 20, "scene.json")
    assert status == 3 and "error:" in message
    assert set(files(urp.folder)) == {"scene.json"}


@pytest.mark.parametrize("env", [{}, {"HOME": "/proc/none"}, {"XDG_CACHE_HOME": "/dev/null"}])
def test_no_usable_home_is_no_trouble(urp, env):
    kept = {name: value for name, value in os.environ.items() if name.endswith("SAN_OPTIONS")}
    run = start(urp, urp.write(flat()), "-o", "-", env={**kept, **env})
    assert run.communicate(timeout=120) == (urp.run("scene.json", "-o", "-", text=False).stdout, b"")


def test_a_bad_gallium_driver_is_never_a_signal(urp):
    result = urp.run(urp.write(flat()), env={"GALLIUM_DRIVER": "nonsense"}, status=3)
    assert "GALLIUM_DRIVER" in result.stderr


@pytest.mark.skipif(SANITIZED, reason="the sanitizer needs more address space")
@pytest.mark.parametrize("megabytes", [30, 120])
def test_a_driver_that_does_not_fit_in_memory_is_not_called_missing(urp, megabytes):
    urp.write(flat())
    message, status = run_limited(urp, resource.RLIMIT_AS, megabytes << 20, "scene.json")
    assert status == 3 and "memory" in message and "install" not in message
