//! Tasks, their loads and the links between them.

use rand::seq::SliceRandom;
use serde_json::{Value, json};

use super::Generator;

impl Generator {
    pub(super) fn tasks(&mut self, agents: usize, count: usize) -> Vec<Value> {
        let (epoch, span) = (self.epoch, 20 + 8 * count / agents);
        let mut task = |number| json!({"id": format!("t{number}"), "at": self.place()});
        let all = &mut Vec::from_iter((0..count).map(&mut task));
        for _ in 0..2 {
            self.rule(all, |it, task| task["duration"] = json!(it.between(0, 12) as f64 / 2.0));
            self.rule(all, |it, task| {
                let opens = epoch + it.between(0, span);
                let closes = opens + it.between(0, 15);
                let both = json!({"earliest": opens, "latest": closes});
                let (after, before) = (json!({"earliest": opens}), json!({"latest": closes}));
                task["window"] = it.one_of(&[both.clone(), both, after, before]);
            });
        }
        self.rule(all, |it, task| task["reward"] = json!(it.between(0, 30) as f64 / 10.0));
        self.rule(all, |it, task| task["reward"] = json!(it.between(1, 9)));
        self.rule(all, |it, task| task["skills"] = json!([it.one_of(&["lift", "scan"])]));
        self.rule(all, |it, task| {
            let first = it.between(0, agents - 1);
            task["agents"] =
                (first..=it.between(first, agents - 1)).map(|k| format!("a{k}")).collect();
        });
        let some = &mut all[..count.div_ceil(2)];
        self.rule(some, |it, task| task["team_size"] = json!(it.between(1, agents.max(2))));
        self.rule(some, |it, task| {
            task["duration"] = json!(it.between(5, 30));
            task["duration_with_helpers"] =
                (0..it.between(1, 2)).map(|_| it.between(0, 10)).collect();
        });
        all.shuffle(&mut self.random);
        std::mem::take(all)
    }

    /// In tenths, which no float holds exactly.
    fn load(&mut self, kinds: usize, least: usize, most: usize) -> Value {
        (0..kinds).map(|_| self.between(least, most) as f64 / 10.0).collect()
    }

    pub(super) fn loads(&mut self, agents: &mut [Value], tasks: &mut [Value], problem: &mut Value) {
        let kinds = self.between(1, 2);
        let has_loads = self.chance(self.density + 15);
        for agent in agents.iter_mut().filter(|_| has_loads) {
            if self.chance(85) {
                agent["capacity"] = self.load(kinds, 3, 4 + tasks.len());
            }
        }
        let is_solo = |task: &&mut Value| {
            task.get("team_size").is_none() && task.get("duration_with_helpers").is_none()
        };
        let mut solo: Vec<_> = tasks.iter_mut().filter(is_solo).collect();
        for field in ["delivery", "pickup"].into_iter().filter(|_| has_loads) {
            let share = self.one_of(&[0, 50, 100]);
            for task in &mut solo {
                if self.chance(share) {
                    task[field] = self.load(kinds, 0, 4);
                }
            }
        }
        if self.chance(self.density + 5) {
            let pairs = solo.chunks_exact(2).take(self.between(1, 1 + solo.len() / 3));
            let shipment = |pair: &[&mut Value]| {
                // Like precedences, shipments run from lower numbers to higher, so there is no cycle.
                let mut ids = [&pair[0]["id"], &pair[1]["id"]];
                ids.sort_by_key(|id| id.as_str().map(|id| (id.len(), id)));
                json!({"pickup": ids[0], "delivery": ids[1], "amount": self.load(kinds, 1, 4)})
            };
            problem["shipments"] = pairs.map(shipment).collect();
        }
    }

    pub(super) fn precedence(&mut self, tasks: usize) -> Value {
        let before = self.between(0, tasks - 2);
        let (after, gap) = (self.between(before + 1, tasks - 1), self.one_of(&[0, 0, 3, 12]));
        json!({"before": format!("t{before}"), "after": format!("t{after}"), "min_gap": gap})
    }
}
