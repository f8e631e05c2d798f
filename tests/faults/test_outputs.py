"""A full disk, a closed pipe or a signal leaves the old files, and no draft. CTest sets the environment.

Three commands are struck at each step of their writing, and with KINFORGE_LONG set, all are.
"""

import os
import resource
import signal
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

INPUTS = Path(__file__).resolve().parent / "inputs"
SOLVERS = os.environ["KINFORGE_SOLVERS"].split()
THREADS = os.environ["KINFORGE_THREADS"]
EVERY_FAULT = "KINFORGE_LONG" in os.environ

# Each word that opens with "out" is a file that the command writes, and one that opens with @ is an input.
RUN = "run @case.yaml -o out --plot out.svg --summary out.json"
GENERATE = "generate air.yaml --name out"
ADVANCE = f"advance air.yaml @cells.csv --dt 1e-6 --threads {THREADS} -o out"
COMMANDS = [
    RUN,
    GENERATE,
    ADVANCE,
    "info air.yaml -o out",
    "convert air.yaml -o out",
    "check air.yaml --states 1 -o out",
    "eval h2.yaml @states.csv -o out",
    "sweep @sweep.yaml -o out --plot out.svg --summary out.json",
    "compare @brief.yaml --error 0.1 -o out --report out.html --best out.yaml",
    *(["sensitivity @case.yaml -o out --plot out.svg --summary out.json"] if "cvodes" in SOLVERS else []),
    *(["steady @stirred.yaml -o out --summary out.json"] if "petsc" in SOLVERS else []),
]
ENDLESS = "compare @endless.yaml --error 0.1 --time-limit 1000 -o out"


def outputs_of(line):
    return ["out.c", "out.h"] if line == GENERATE else [word for word in line.split() if word.startswith("out")]


def preloaded(**strike):
    sanitizer = os.environ.get("ASAN_OPTIONS", "") + ":verify_asan_link_order=0"
    return {**os.environ, "LD_PRELOAD": os.environ["KINFORGE_INTERRUPTIONS"], "ASAN_OPTIONS": sanitizer, **strike}


def is_busy_parent(pid):
    """Whether a child has run for a fifth of a second, as only the endless one does."""
    try:
        children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
        ticks = [int(Path(f"/proc/{child}/stat").read_text().split()[13]) for child in children]
    except (FileNotFoundError, ProcessLookupError):
        return False
    return any(count > 0.2 * os.sysconf("SC_CLK_TCK") for count in ticks)


class Outputs(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def contents(self):
        return {path.name: path.read_bytes() for path in self.folder.iterdir()}

    def start(self, line, limit=None, on_limit=signal.SIG_DFL, on_interrupt=signal.SIG_DFL, old=True, **options):
        def prepare():
            signal.signal(signal.SIGINT, on_interrupt)
            signal.signal(signal.SIGXFSZ, on_limit)
            if limit is not None:
                resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit))

        for path in self.folder.iterdir():
            path.unlink()
        for name in outputs_of(line) if old else []:
            (self.folder / name).write_text("old")
        self.before = self.contents()
        words = [INPUTS / word[1:] if word.startswith("@") else word for word in line.split()]
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
        return subprocess.Popen(
            [os.environ["KINFORGE"], *words], cwd=self.folder, preexec_fn=prepare, start_new_session=True, **options
        )

    def finish(self, process):
        """The pipes close only when every child has ended too."""
        try:
            self.messages = (process.communicate(timeout=60)[1] or b"").decode()
        except subprocess.TimeoutExpired:
            os.killpg(process.pid, signal.SIGKILL)
            raise
        return process.returncode

    def call(self, line, **options):
        return self.finish(self.start(line, **options))

    def assert_kept(self, status, expected, cause=""):
        self.assertEqual(status, expected, self.messages)
        self.assertIn(cause, self.messages)
        self.assertEqual(self.contents(), self.before)

    def assert_replaced(self):
        self.assertEqual(self.contents().keys(), self.before.keys())
        for text in self.contents().values():
            self.assertTrue(text.endswith(b"\n"))

    def closed_pipe(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        return writer

    def steps_of(self, line, **options):
        self.assertEqual(self.call(line, env=preloaded(), **options), 0, self.messages)
        return [text.split()[1] for text in self.messages.splitlines() if text.startswith("step: ")]

    def test_a_size_limit_keeps_the_old_files(self):
        for line in COMMANDS:
            with self.subTest(line):
                status = self.call(line, limit=20)
                if status and "MPI_Init_thread" in self.messages:  # MPICH needs a file to start, and aborts
                    self.assertEqual(self.contents(), self.before)
                else:
                    self.assert_kept(status, 2, "File too large")
        self.assert_kept(self.call(RUN, limit=20, on_limit=signal.SIG_IGN), 2, "File too large")

    def test_one_byte_too_many_in_one_file_keeps_both(self):
        self.assertEqual(self.call(GENERATE), 0)
        largest = max(map(len, self.contents().values()))
        self.assert_kept(self.call(GENERATE, limit=largest - 1), 2, "out.c: cannot write: File too large")

    def test_a_full_device_as_any_output_keeps_the_others(self):
        for line in COMMANDS:
            for name in outputs_of(line) if line != GENERATE else []:
                full = " ".join("/dev/full" if word == name else word for word in line.split())
                with self.subTest(full):
                    self.assert_kept(self.call(full), 2, "/dev/full: cannot write: No space left")

    def test_a_closed_pipe_keeps_the_other_outputs(self):
        for line in filter(lambda line: line != GENERATE, COMMANDS):
            with self.subTest(line):
                self.assert_kept(self.call(line.replace(" -o out", ""), stdout=self.closed_pipe()), -signal.SIGPIPE)
                self.assertEqual(self.messages, "")

    def test_printing_to_a_full_device_fails(self):
        for line in ["--help", "--version", "run --help", RUN.replace(" -o out", "")]:
            with self.subTest(line), open("/dev/full", "w") as full:
                self.assert_kept(self.call(line, stdout=full), 2, "standard output: cannot write: No space left")

    def test_an_unread_message_does_not_fail_a_command_that_has_written(self):
        self.assertEqual(self.call(RUN, stderr=self.closed_pipe()), 0)
        self.assert_replaced()

    def test_no_space_at_any_step_keeps_the_old_files(self):
        for line, old in [(line, True) for line in (COMMANDS if EVERY_FAULT else [RUN])] + [(GENERATE, False)]:
            steps = self.steps_of(line, old=old)
            self.assertEqual(steps[: steps.index("rename")].count("fsync"), len(outputs_of(line)))
            for index, step in enumerate(steps):
                if step != "unlink":
                    with self.subTest(line, index=index, step=step):
                        self.assert_kept(self.call(line, old=old, env=preloaded(STRIKE=f"{index} 0")), 2, "No space")

    def test_a_signal_at_any_step_leaves_all_files_old_or_all_new(self):
        both = [(line, number) for line in COMMANDS for number in (signal.SIGINT, signal.SIGTERM)]
        few = [(RUN, signal.SIGINT), (GENERATE, signal.SIGTERM), (ADVANCE, signal.SIGINT)]
        for line, number in both if EVERY_FAULT else few:
            steps = self.steps_of(line)
            for index, step in enumerate(steps):
                with self.subTest(line, index=index, step=step):
                    status = self.call(line, env=preloaded(STRIKE=f"{index} {number:d}"))
                    if index < steps.index("rename"):
                        self.assert_kept(status, -number)
                    else:
                        self.assertEqual(status, -number)
                        self.assert_replaced()

    def test_an_ignored_signal_changes_nothing(self):
        strike = f"{self.steps_of(RUN).index('fsync')} {signal.SIGINT:d}"
        self.assertEqual(self.call(RUN, on_interrupt=signal.SIG_IGN, env=preloaded(STRIKE=strike)), 0)
        self.assert_replaced()

    def test_a_comparison_takes_its_busy_child_with_it(self):
        process = self.start(ENDLESS)
        deadline = time.monotonic() + 60
        while not is_busy_parent(process.pid) and process.poll() is None and time.monotonic() < deadline:
            time.sleep(0.02)
        process.send_signal(signal.SIGINT)
        self.assert_kept(self.finish(process), -signal.SIGINT)

    def test_a_comparison_takes_its_newborn_child_with_it(self):
        """The first two children find the reference."""
        self.assert_kept(self.call(ENDLESS, env=preloaded(STRIKE_CHILD="2")), -signal.SIGINT)
