//! A step's expression as a spreadsheet formula.

use super::address::Address;
use crate::working::{Expression, Op};
use std::collections::BTreeSet;

/// Excel allows 8,192 characters and 255 arguments. A part that passes these limits goes into a
/// cell of its own.
const LONGEST_PART: usize = 1800;
const LONGEST_LIST: usize = 2 * LONGEST_PART;
const MOST_ARGUMENTS: usize = 200;

/// How tightly a formula holds together, from loosest to tightest. It decides where brackets go.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Precedence {
    Sum,
    Product,
    Power,
    Atom,
}

/// A function of any number of arguments.
#[derive(Clone, Copy)]
enum Aggregate {
    Sum,
    Largest,
    Smallest,
}

/// An argument of an [`Aggregate`]: one value, or a range of them.
struct Argument {
    text: String,
    value: f64,
}

impl Aggregate {
    fn formula(self, arguments: &[Argument]) -> String {
        let name = match self {
            Self::Sum => "SUM",
            Self::Largest => "MAX",
            Self::Smallest => "MIN",
        };
        let texts: Vec<_> = arguments.iter().map(|item| item.text.as_str()).collect();
        format!("{name}({})", texts.join(","))
    }

    fn value(self, values: impl Iterator<Item = f64>) -> f64 {
        let combine = |a: f64, b: f64| match self {
            Self::Sum => a + b,
            Self::Largest => a.max(b),
            Self::Smallest => a.min(b),
        };
        values.reduce(combine).unwrap_or(0.0)
    }
}

/// A piece of a long formula, in a cell of its own.
pub(super) struct Part {
    pub cell: Address,
    pub formula: String,
    pub value: f64,
}

pub(super) struct Compiler<'a> {
    /// Each step's cell.
    pub addresses: &'a [Address],
    /// Every cell of this sheet that holds a step. Blank cells between them can be summed over.
    pub filled: &'a BTreeSet<Address>,
    /// Where the next part of a long formula goes.
    pub next_part: Address,
    pub parts: Vec<Part>,
}

fn precedence(op: Op) -> Precedence {
    match op {
        Op::Add | Op::Subtract | Op::Interpolate => Precedence::Sum,
        Op::Multiply | Op::Divide => Precedence::Product,
        Op::Power => Precedence::Power,
        // Each of these is one word, a function, or in brackets of its own.
        Op::Constant
        | Op::Step(_)
        | Op::Negate
        | Op::Root
        | Op::Absolute
        | Op::Logarithm
        | Op::Exponential
        | Op::Normal
        | Op::Positive
        | Op::Sum
        | Op::Largest
        | Op::Smallest
        | Op::IfAbove
        | Op::LookUp
        | Op::Curve => Precedence::Atom,
    }
}

impl Compiler<'_> {
    pub fn formula(&mut self, expression: Expression) -> String {
        use Precedence::{Atom, Power, Product, Sum};
        let arguments = match expression.op() {
            Op::Step(_) => Vec::new(),
            _ => expression.arguments(),
        };
        match expression.op() {
            Op::Constant if expression.value() < 0.0 => format!("({})", expression.value()),
            Op::Constant => expression.value().to_string(),
            Op::Step(step) => self.addresses[step as usize].to_string(),
            Op::Add => self.infix(&arguments, Sum, '+', Sum),
            Op::Subtract => self.infix(&arguments, Sum, '-', Product),
            Op::Multiply => self.infix(&arguments, Product, '*', Product),
            Op::Divide => self.infix(&arguments, Product, '/', Power),
            Op::Power => self.infix(&arguments, Atom, '^', Atom),
            // In a spreadsheet a minus sign binds more tightly than a power.
            Op::Negate => format!("(-{})", self.operand(arguments[0], Atom)),
            Op::Root => self.call("SQRT", arguments[0]),
            Op::Absolute => self.call("ABS", arguments[0]),
            Op::Logarithm => self.call("LN", arguments[0]),
            Op::Exponential => self.call("EXP", arguments[0]),
            Op::Normal => self.call("NORMSDIST", arguments[0]),
            Op::Positive => format!("IF({0}>0,{0},NA())", self.argument(arguments[0])),
            Op::Sum => self.aggregate(Aggregate::Sum, &arguments),
            Op::Largest => self.aggregate(Aggregate::Largest, &arguments),
            Op::Smallest => self.aggregate(Aggregate::Smallest, &arguments),
            Op::IfAbove => self.if_above(&arguments),
            Op::LookUp => self.look_up(&arguments),
            Op::Interpolate => self.interpolation(arguments[0], &arguments[1].arguments()),
            Op::Curve => "NA()".into(),
        }
    }

    /// The formula of `expression`, in brackets if it is looser than `least`, or in a cell of its
    /// own if it is long.
    fn operand(&mut self, expression: Expression, least: Precedence) -> String {
        let text = self.formula(expression);
        if text.len() > LONGEST_PART {
            self.set_apart(text, expression.value())
        } else if precedence(expression.op()) < least {
            format!("({text})")
        } else {
            text
        }
    }

    /// An operand that never needs brackets.
    fn argument(&mut self, expression: Expression) -> String {
        self.operand(expression, Precedence::Sum)
    }

    /// Puts `formula` in a cell of its own, and gives a reference to it.
    fn set_apart(&mut self, formula: String, value: f64) -> String {
        let cell = self.next_part;
        self.next_part = cell.below();
        self.parts.push(Part {
            cell,
            formula,
            value,
        });
        cell.to_string()
    }

    /// `left` and `right` are the loosest that each operand can be without brackets.
    fn infix(
        &mut self,
        operands: &[Expression],
        left: Precedence,
        sign: char,
        right: Precedence,
    ) -> String {
        let left = self.operand(operands[0], left);
        let right = self.operand(operands[1], right);
        format!("{left}{sign}{right}")
    }

    fn call(&mut self, function: &str, argument: Expression) -> String {
        format!("{function}({})", self.argument(argument))
    }

    fn if_above(&mut self, arguments: &[Expression]) -> String {
        let value = self.argument(arguments[0]);
        let limit = self.argument(arguments[1]);
        let then = self.argument(arguments[2]);
        let otherwise = self.argument(arguments[3]);
        format!("IF({value}>{limit},{then},{otherwise})")
    }

    /// The arguments are a key, then each band's limit and result. The last band has no limit.
    fn look_up(&mut self, arguments: &[Expression]) -> String {
        let key = self.argument(arguments[0]);
        let table: Vec<_> = arguments[1..]
            .iter()
            .map(|&cell| self.argument(cell))
            .collect();
        let Some(([_, last_result], bands)) = table.as_chunks::<2>().0.split_last() else {
            return String::new();
        };
        let mut formula = last_result.clone();
        for [limit, result] in bands.iter().rev() {
            formula = format!("IF({key}<={limit},{result},{formula})");
        }
        formula
    }

    /// The cell of an expression that is just a step.
    fn address(&self, expression: Expression) -> Option<Address> {
        match expression.op() {
            Op::Step(step) => Some(self.addresses[step as usize]),
            _ => None,
        }
    }

    /// Whether a range from one to the other would take in no other step.
    fn are_neighbours(&self, above: Expression, below: Expression) -> bool {
        let Some((above, below)) = self.address(above).zip(self.address(below)) else {
            return false;
        };
        let next = above.below();
        let is_same_column = above.is_here() && above.column == below.column;
        below == next || (is_same_column && self.filled.range(next..).next() == Some(&below))
    }

    /// A function of many arguments, with neighbouring cells joined into ranges.
    fn aggregate(&mut self, function: Aggregate, expressions: &[Expression]) -> String {
        let runs: Vec<_> = expressions
            .chunk_by(|a, b| self.are_neighbours(*a, *b))
            .collect();
        let mut arguments = Vec::new();
        for run in runs {
            let text = match self.address(run[0]).zip(self.address(run[run.len() - 1])) {
                Some((first, last)) => first.down_to(last.row),
                None => self.argument(run[0]),
            };
            let value = function.value(run.iter().map(|item| item.value()));
            arguments.push(Argument { text, value });
        }
        while !fit_in_one_call(&arguments) {
            arguments = self.subtotals(function, &arguments);
        }
        function.formula(&arguments)
    }

    /// Fewer arguments with the same result: `function` of each group, in a cell of its own.
    fn subtotals(&mut self, function: Aggregate, arguments: &[Argument]) -> Vec<Argument> {
        let longest = arguments
            .iter()
            .map(|item| item.text.len())
            .max()
            .unwrap_or(1);
        let group_size = (LONGEST_LIST / longest).clamp(2, MOST_ARGUMENTS);
        let mut subtotals = Vec::new();
        for group in arguments.chunks(group_size) {
            let value = function.value(group.iter().map(|item| item.value));
            let text = self.set_apart(function.formula(group), value);
            subtotals.push(Argument { text, value });
        }
        subtotals
    }

    /// The first rate, plus each stretch's slope times how much of that stretch the term has
    /// passed. `curve` has a term and a rate for each point, and each stands in a column.
    fn interpolation(&mut self, term: Expression, curve: &[Expression]) -> String {
        let term = self.operand(term, Precedence::Atom);
        let stretches = curve.len() as u32 / 2 - 1;
        let range = |top: Address| top.down_to(top.row + stretches - 1);
        let first_term = self.address(curve[0]).unwrap_or(self.next_part);
        let first_rate = self.address(curve[1]).unwrap_or(self.next_part);
        let starts = range(first_term);
        let ends = range(first_term.below());
        let rates_at_start = range(first_rate);
        let rates_at_end = range(first_rate.below());
        let slopes = format!("({rates_at_end}-{rates_at_start})/({ends}-{starts})");
        let passed = format!("({term}>{starts})*({term}-{starts})-({term}>{ends})*({term}-{ends})");
        let first = self.operand(curve[1], Precedence::Atom);
        format!("{first}+SUMPRODUCT({slopes}*({passed}))")
    }
}

fn fit_in_one_call(arguments: &[Argument]) -> bool {
    let length: usize = arguments.iter().map(|item| item.text.len()).sum();
    arguments.len() <= MOST_ARGUMENTS && length <= LONGEST_LIST
}
