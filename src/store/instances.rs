//! Stored problems.

use sqlx::{AnyConnection, FromRow};

use super::{Page, Result, Store, new_id, values};

#[derive(Default)]
pub(crate) struct NewInstance {
    pub summary: String,
    pub problem: String,
}

#[derive(FromRow)]
pub(crate) struct InstanceRow {
    pub id: String,
    pub summary: String,
    pub created_at: i64,
    /// Only where one instance is read.
    #[sqlx(default)]
    pub problem: Option<String>,
}

impl Store {
    pub async fn add_instance(&self, owner: &str, new: NewInstance) -> Result<InstanceRow> {
        self.run(async {
            let mut transaction = self.begin().await?;
            let id = new_id();
            let one = vec![(id.clone(), owner, new)];
            self.insert_instances(&mut transaction, "uploaded", one).await?;
            let select =
                self.query_as("SELECT id, summary, created_at FROM instances WHERE id = $1");
            let row = select.bind(id).fetch_one(&mut *transaction).await?;
            transaction.commit().await?;
            Ok(row)
        })
        .await
    }

    pub async fn instance(&self, owner: &str, id: &str) -> Result<Option<InstanceRow>> {
        let query = self.query_as(
            "SELECT id, summary, created_at, body AS problem
             FROM instances JOIN problems ON instance_id = id
             WHERE id = $1 AND owner = $2 AND state <> 'deleted'",
        );
        self.run(query.bind(id).bind(owner).fetch_optional(&self.readers)).await
    }

    pub async fn instances(&self, owner: &str, page: &Page) -> Result<Vec<InstanceRow>> {
        let query = self.query_as(
            "SELECT id, summary, created_at FROM instances
             WHERE state = 'uploaded' AND owner = $1 AND id < $2 ORDER BY id DESC LIMIT $3",
        );
        let query = query.bind(owner).bind(page.upper_id()).bind(i64::from(page.size));
        self.run(query.fetch_all(&self.readers)).await
    }

    /// Returns whether there was one. Jobs that use it keep their problem.
    pub async fn delete_instance(&self, owner: &str, id: &str) -> Result<bool> {
        self.run(async {
            let mut transaction = self.begin().await?;
            let hide = self.query(
                "UPDATE instances SET state = 'deleted'
                 WHERE id = $1 AND owner = $2 AND state <> 'deleted'",
            );
            let hidden = hide.bind(id).bind(owner).execute(&mut *transaction).await?;
            self.drop_instance_if_unused(&mut transaction, id).await?;
            transaction.commit().await?;
            Ok(hidden.rows_affected() > 0)
        })
        .await
    }

    /// Takes each instance with its id and its owner.
    pub(super) async fn insert_instances(
        &self,
        connection: &mut AnyConnection,
        state: &str,
        instances: Vec<(String, &str, NewInstance)>,
    ) -> sqlx::Result<()> {
        if instances.is_empty() {
            return Ok(());
        }
        let mut heads = self.query(&format!(
            "INSERT INTO instances (id, owner, state, summary, created_at, used_at) VALUES {}",
            values("?, ?, ?, ?, @now, @now", instances.len())
        ));
        let rows = values("?, ?", instances.len());
        let mut bodies =
            self.query(&format!("INSERT INTO problems (instance_id, body) VALUES {rows}"));
        for (id, owner, new) in instances {
            heads = heads.bind(id.clone()).bind(owner).bind(state).bind(new.summary);
            bodies = bodies.bind(id).bind(new.problem);
        }
        heads.execute(&mut *connection).await?;
        bodies.execute(connection).await.map(drop)
    }

    /// Returns whether the instance can be used, and keeps it so until the transaction ends.
    pub(super) async fn hold_instance(
        &self,
        connection: &mut AnyConnection,
        owner: &str,
        id: &str,
    ) -> sqlx::Result<bool> {
        let touch = self.query(
            "UPDATE instances SET used_at = @now
             WHERE id = $1 AND owner = $2 AND state <> 'deleted'",
        );
        Ok(touch.bind(id).bind(owner).execute(connection).await?.rows_affected() > 0)
    }

    pub(super) async fn drop_instance_if_unused(
        &self,
        connection: &mut AnyConnection,
        id: &str,
    ) -> sqlx::Result<()> {
        // Locks the row first, so that the next statement sees every job that came or went.
        let lock = self.query("UPDATE instances SET state = state WHERE id = $1");
        lock.bind(id).execute(&mut *connection).await?;
        let delete = self.query(
            "DELETE FROM instances WHERE id = $1 AND state <> 'uploaded'
             AND NOT EXISTS (SELECT 1 FROM jobs WHERE instance_id = $1)",
        );
        delete.bind(id).execute(connection).await.map(drop)
    }
}
