"""Certificates for servers on loopback, made with the openssl command."""

import subprocess


def self_signed(folder, name, subject_names="IP:127.0.0.1"):
    """The paths of a new key and of its certificate, which is its own authority."""
    key, certificate = folder / f"{name}.key", folder / f"{name}.pem"
    command = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2".split()
    command += ["-subj", f"/CN={name}", "-addext", f"subjectAltName={subject_names}", "-keyout", key, "-out", certificate]
    subprocess.run(command, check=True, capture_output=True)
    return key, certificate
