"""Progress for a shard that is made of several steps."""

from genecap.analyses.core.watch import Watch


def portion(watch: Watch, step: int, steps: int) -> Watch:
    """A watch for one of `steps` equal steps, counted from 0."""
    return Watch(lambda done, _interim: watch.update((step + done) / steps), watch.started)
