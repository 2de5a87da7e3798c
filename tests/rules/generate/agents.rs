//! Agents and their limits.

use serde_json::{Value, json};

use super::Generator;

impl Generator {
    pub(super) fn agents(&mut self, count: usize, tasks: usize, problem: &Value) -> Vec<Value> {
        let (depot, epoch) = (self.place(), self.epoch);
        let agent =
            |number| json!({"id": format!("a{number}"), "start": depot, "available_from": epoch});
        let all = &mut Vec::from_iter((0..count).map(agent));
        // About what an agent needs for its share of the tasks.
        let span = 20 + 8 * tasks / count;
        for _ in 0..3 {
            self.rule(all, |it, agent| agent["start"] = it.place());
        }
        self.rule(all, |it, agent| agent["end"] = it.place());
        self.rule(all, |_, agent| agent["end"] = json!("open"));
        self.rule(all, |_, agent| agent["end"] = json!("any_depot"));
        self.rule(all, |_, agent| agent["optional"] = json!(true));
        if problem["travel"].get("durations").is_none() {
            self.rule(all, |it, agent| agent["speed"] = json!(it.one_of(&[0.5, 2.0, 3.0])));
        }
        if problem["objective"] != "makespan" {
            self.rule(all, |it, agent| agent["fixed_cost"] = json!(it.between(1, 20)));
        }
        self.rule(all, |it, agent| agent["available_from"] = json!(epoch + it.between(0, 15)));
        self.rule(all, |it, agent| {
            agent["available_until"] = json!(epoch + it.between(15, 2 * span))
        });
        self.rule(all, |it, agent| agent["max_duration"] = json!(it.between(10, span + 10)));
        self.rule(all, |it, agent| agent["max_distance"] = json!(it.between(10, span)));
        self.rule(all, |it, agent| {
            agent["min_tasks"] = json!(it.between(0, (tasks / count).min(2)))
        });
        self.rule(all, |it, agent| agent["max_tasks"] = json!(it.between(2, 2 + tasks / count)));
        self.rule(all, |it, agent| agent["endurance"] = json!(it.between(10, 35)));
        self.rule(all, |it, agent| {
            agent["refill"] = it.refill();
            if it.chance(70) {
                agent["endurance"] = json!(it.between(10, 30));
            }
        });
        for agent in all.iter_mut() {
            agent["skills"] = self.one_of(&[json!([]), json!(["lift"]), json!(["lift", "scan"])]);
        }
        std::mem::take(all)
    }

    fn refill(&mut self) -> Value {
        let mut refill = json!({"duration": self.one_of(&[0, 2, 7])});
        let stations = self.between(0, 2);
        if stations > 0 {
            refill["at"] = (0..stations).map(|_| self.place()).collect();
        }
        if stations == 2 || self.chance(50) {
            refill["max_count"] = json!(self.between(1, 2));
        }
        refill
    }

    pub(super) fn locks(&mut self, agents: &mut [Value], tasks: &[Value]) {
        let mut free =
            tasks.iter().rev().filter(|task| task.get("agents").or(task.get("skills")).is_none());
        self.rule(agents, |it, agent| {
            let locked = free.by_ref().take(it.one_of(&[1, 1, 2]));
            agent["locked"] = locked.map(|task| task["id"].clone()).collect();
        });
    }
}
