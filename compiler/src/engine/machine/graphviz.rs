//! Draws a program. Its instructions are the edges of the graph.

use super::Assembled;
use automatch_runtime::engine::Inst;
use std::fmt::Write;

impl Assembled {
    pub(in crate::engine) fn graphviz(&self) -> String {
        let mut dot = String::from("digraph machine {\n  rankdir=LR;\n  node [shape=circle];\n");
        let class = |class: u32| self.classes[class as usize].0.describe(self.unit);
        let site =
            |site: u32| self.names[site as usize].clone().unwrap_or_else(|| format!("#{site}"));
        for (pc, inst) in (0..).zip(&self.insts) {
            let next = |label: String| vec![(pc + 1, label)];
            let edges = match *inst {
                Inst::Literal { from, to } => next(format!(
                    "{:?}",
                    String::from_utf8_lossy(&self.pool[from as usize..to as usize])
                )),
                Inst::Class { class: id, count: 1 } => next(class(id)),
                Inst::Back(id) => next(format!("back over {}", class(id))),
                Inst::Class { class: id, count } => next(format!("{count} × {}", class(id))),
                Inst::UpTo { class: id, max, .. } => next(format!("up to {max} × {}", class(id))),
                Inst::Keyword { from, to, .. } => {
                    next(String::from_utf8_lossy(&self.pool[from as usize..to as usize]).into())
                }
                Inst::Look(look) => next(look.describe().to_owned()),
                Inst::Split { target, jump_first, .. } => {
                    let [first, second] =
                        if jump_first { [target, pc + 1] } else { [pc + 1, target] };
                    vec![(first, "first".to_owned()), (second, "else".to_owned())]
                }
                Inst::Memo { .. } => next(String::new()),
                Inst::Jump(target) => vec![(target, String::new())],
                Inst::Open(number) => next(format!("open {}", site(number))),
                Inst::Close(number) => next(format!("close {}", site(number))),
                Inst::Enter => next("begin a repetition".to_owned()),
                Inst::Progress => next("if it consumed".to_owned()),
                Inst::Call(target) => next(format!("call {target}")),
                Inst::Ahead { target, negated: false, .. } => next(format!("if {target} matches")),
                Inst::Ahead { target, negated: true, .. } => {
                    next(format!("unless {target} matches"))
                }
                Inst::Return | Inst::Match => {
                    let _ = writeln!(dot, "  {pc} [shape=doublecircle];");
                    continue;
                }
            };
            for (to, label) in edges {
                let _ = writeln!(dot, "  {pc} -> {to} [label={label:?}];");
            }
        }
        dot + "}\n"
    }
}
