"""Why a job failed, as far as the executor and the logs say."""

import re
from pathlib import Path

_RESOURCES = {"TIMEOUT": "runtime", "OUT_OF_MEMORY": "mem_mb"}
# Lines of a job's or a scheduler's log that name a cause, the most telling first.
_TELLING = (
    r"^wsnopt: (.+)",
    r"^(Fatal Python error: .+)",
    r"^Traceback \(most recent call last\):\n(?:[ \t].*\n)*(\S.*)\s*\Z",
    r"^(.*(?:oom[-_]kill|Out Of Memory|[Ee]xceeded (?:job|step) memory).*)",
    r"^(?:\S*(?:bash|sh): )(?:line \d+: )?((?:.*: )?(?:No such file|Permission denied|No space|Disk quota).*)",
    r"^.*\d+ (Killed|Segmentation fault|Bus error|Illegal instruction|Aborted)\b",
    r"^((?:slurmstepd|srun): error: (?!.*Exited with exit code).+)",
)


def cause(rule: str, message: str, logs: list[Path]) -> str:
    """`message` is the executor's. `logs` are the job's own, and then any of the scheduler's."""
    state = re.search(r"SLURM status is: '(\w+)", message)
    if state and state[1] != "FAILED":
        resource = _RESOURCES.get(state[1])
        advice = f"; each retry doubles its {resource}, or use --set-resources {rule}:{resource}=N"
        return f"Slurm ended it with {state[1]}{advice if resource else ''}"
    if "sbatch" in message:
        return " ".join(message.partition("sbatch call:")[0].split())
    for text in (log.read_text(errors="replace") for log in logs if log.is_file()):
        for pattern in _TELLING:
            if found := re.findall(pattern, text, re.MULTILINE):
                return found[-1].strip()
    return "the cause is unknown, as no log names one"
