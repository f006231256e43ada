"""Run by Alembic, on the connection that `genecap.store.migrate.alembic_config` hands over."""

from alembic import context

from genecap.store.tables import metadata

context.configure(
    connection=context.config.attributes["connection"],
    target_metadata=metadata,
    render_as_batch=True,
    compare_server_default=True,
)
context.run_migrations()
