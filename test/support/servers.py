"""Servers that tests start on free loopback ports, and stop again. Each is a context manager."""

import contextlib
import socket
import subprocess
import tempfile
import time

HOST = "127.0.0.1"


def free_ports(count):
    with contextlib.ExitStack() as stack:
        sockets = [stack.enter_context(socket.create_server((HOST, 0))) for _ in range(count)]
        return [each.getsockname()[1] for each in sockets]


def wait_until(condition, what, seconds=60):
    """Return the first true value of `condition()`."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"gave up waiting for {what}")
        time.sleep(0.02)
    return value


@contextlib.contextmanager
def running(command, **options):
    """A process that is killed at the end, if it is still there."""
    with subprocess.Popen([str(word) for word in command], **options) as process:
        try:
            yield process
        finally:
            process.kill()


class RedisServer(contextlib.ExitStack):
    def __init__(self, *settings, clustered=False, tls=None):
        """`tls` is a key and its certificate."""
        super().__init__()
        self.port, self.bus_port = free_ports(2)
        self.url = f"{'rediss' if tls else 'redis'}://{HOST}:{self.port}"
        self.client_options = ["--tls", "--cacert", tls[1]] if tls else []
        self.folder = self.enter_context(tempfile.TemporaryDirectory())
        self.settings = list(settings)
        if tls:
            self.settings += ["--port", 0, "--tls-port", self.port, "--tls-cluster", "yes", "--tls-auth-clients", "no"]
            self.settings += ["--tls-key-file", tls[0], "--tls-cert-file", tls[1], "--tls-ca-cert-file", tls[1]]
        if clustered:
            self.settings += ["--cluster-enabled", "yes", "--cluster-port", self.bus_port]
        self.start()

    def start(self):
        command = ["redis-server", "--bind", HOST, "--port", self.port, "--dir", self.folder, "--save", ""]
        self.process = self.enter_context(running(command + self.settings, stdout=subprocess.DEVNULL))
        wait_until(lambda: self.ask("PING").startswith(("PONG", "NOAUTH")), "Redis to start")

    def crash(self):
        self.process.kill()
        self.process.wait()

    def ask(self, *words):
        command = ["redis-cli", "-h", HOST, "-p", str(self.port), *self.client_options, *map(str, words)]
        return subprocess.run(command, capture_output=True, text=True).stdout


class RedisCluster(contextlib.ExitStack):
    SLOTS = 16384

    def __init__(self, size=3, tls=None):
        super().__init__()
        self.nodes = [self.enter_context(RedisServer(clustered=True, tls=tls)) for _ in range(size)]
        self.url = self.nodes[0].url
        for index, node in enumerate(self.nodes):
            node.ask("CLUSTER", "ADDSLOTSRANGE", index * self.SLOTS // size, (index + 1) * self.SLOTS // size - 1)
            node.ask("CLUSTER", "SET-CONFIG-EPOCH", index + 1)
        for node in self.nodes[1:]:
            node.ask("CLUSTER", "MEET", HOST, self.nodes[0].port, self.nodes[0].bus_port)
        for node in self.nodes:
            wait_until(lambda: "cluster_state:ok" in node.ask("CLUSTER", "INFO"), "the cluster to form")
