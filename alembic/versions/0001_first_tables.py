"""Users, tokens, saved networks, jobs, shards and workers."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None


def upgrade() -> None:
    _create_users()
    _create_networks()
    _create_jobs()
    _create_shards()
    op.create_table(
        "workers",
        sa.Column("name", sa.Text, primary_key=True),
        sa.Column("lane", sa.Text, nullable=False),
        sa.Column("alive_until", sa.Double, nullable=False),
    )


def downgrade() -> None:
    for table in ("workers", "shards", "jobs", "networks", "tokens", "users"):
        op.drop_table(table)


def _owner() -> sa.Column[str]:
    return sa.Column("owner", sa.Text, sa.ForeignKey("users.name"), nullable=False)


def _create_users() -> None:
    users = op.create_table(
        "users",
        sa.Column("name", sa.Text, primary_key=True),
        sa.Column("served_at", sa.Double, nullable=False),
    )
    op.bulk_insert(users, [{"name": "local", "served_at": 0}])
    op.create_table(
        "tokens",
        sa.Column("id", sa.Text, primary_key=True),
        _owner(),
        sa.Column("digest", sa.Text, nullable=False, unique=True),
        sa.Column("created_at", sa.Double, nullable=False),
    )


def _create_networks() -> None:
    op.create_table(
        "networks",
        sa.Column("id", sa.Text, primary_key=True),
        _owner(),
        sa.Column("version", sa.Integer, nullable=False),
        sa.Column("name", sa.Text),
        sa.Column("gene_count", sa.Integer, nullable=False),
        sa.Column("edge_count", sa.Integer, nullable=False),
        sa.Column("updated_at", sa.Double, nullable=False),
        sa.Column("network", sa.Text, nullable=False),
    )
    op.create_index("ix_networks_owner_updated_at", "networks", ["owner", "updated_at"])


def _create_jobs() -> None:
    op.create_table(
        "jobs",
        sa.Column("number", sa.BigInteger().with_variant(sa.Integer, "sqlite"), primary_key=True),
        sa.Column("id", sa.Text, nullable=False, unique=True),
        _owner(),
        sa.Column("kind", sa.Text, nullable=False),
        sa.Column("version", sa.Text, nullable=False),
        sa.Column("status", sa.Text, nullable=False),
        sa.Column("lane", sa.Text, nullable=False),
        sa.Column("method", sa.Text, nullable=False),
        sa.Column("estimated_seconds", sa.Double, nullable=False),
        sa.Column("shard_count", sa.Integer, nullable=False),
        sa.Column("progress", sa.Double, nullable=False),
        sa.Column("created_at", sa.Double, nullable=False),
        sa.Column("started_at", sa.Double),
        sa.Column("served_at", sa.Double, nullable=False),
        sa.Column("finished_at", sa.Double),
        sa.Column("idempotency_key", sa.Text),
        sa.Column("request_digest", sa.Text),
        sa.Column("share_token", sa.Text, unique=True),
        sa.Column("network_id", sa.Text),
        sa.Column("network_name", sa.Text),
        sa.Column("headline", sa.Text),
        sa.Column("error", sa.Text),
        sa.Column("options", sa.Text, nullable=False),
        sa.Column("network", sa.Text),
        sa.Column("interim", sa.Text),
        sa.Column("result", sa.Text),
        sa.UniqueConstraint("idempotency_key", "owner"),
    )
    op.create_index("ix_jobs_owner_number", "jobs", ["owner", "number"])
    op.create_index("ix_jobs_status_owner", "jobs", ["status", "owner"])


def _create_shards() -> None:
    op.create_table(
        "shards",
        sa.Column(
            "job_id", sa.Text, sa.ForeignKey("jobs.id", ondelete="CASCADE"), primary_key=True
        ),
        sa.Column("number", sa.Integer, primary_key=True, autoincrement=False),
        sa.Column("state", sa.Text, nullable=False),
        sa.Column("worker", sa.Text),
        sa.Column("leased_until", sa.Double),
        sa.Column("losses", sa.Integer, nullable=False),
        sa.Column("fraction", sa.Double, nullable=False),
        sa.Column("seconds", sa.Double, nullable=False),
        sa.Column("shard", sa.Text, nullable=False),
        sa.Column("interim", sa.Text),
        sa.Column("part", sa.Text),
    )
    op.create_index("ix_shards_state_job_id_number", "shards", ["state", "job_id", "number"])
