"""Runs a test program with the ports of a Redis server and of a three-node cluster in its environment."""

import os
import shutil
import subprocess
import sys

from servers import RedisCluster, RedisServer

if not shutil.which("redis-server"):
    sys.exit(subprocess.call(sys.argv[1:]))

with RedisServer("--enable-debug-command", "local") as server, RedisCluster() as cluster:
    ports = {
        "EMSKIT_REDIS_PORT": str(server.port),
        "EMSKIT_CLUSTER_PORTS": " ".join(str(node.port) for node in cluster.nodes),
    }
    sys.exit(subprocess.call(sys.argv[1:], env=os.environ | ports))
