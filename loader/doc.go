// Package loader turns machine files into machines.
//
// It works in stages. A file is decoded, parsed into blocks and checked against the schema.
// The blocks are merged along extends and evaluated into a [Plan], which is the whole
// machine as data with its cards flattened into it. [Plan.Build] makes any number of
// machines from a plan, and [Diff] compares two plans. The stages that need no evaluator
// are packages under loader/internal.
//
// One evaluator serves attributes and wires. It computes whatever is known at load,
// exactly, and leaves the rest as an expression for the kernel.
//
// Every mistake found is reported at once, as [Diagnostics].
package loader
