// Package script is a part whose behaviour is written in Starlark.
//
// kind.go turns the attributes into pins and regions, and checks the script's handlers against
// them. part.go calls a handler for each access, edge or timer, within the budget that package
// sandbox enforces. names.go is what a script can call, and fields.go its saved state.
package script
