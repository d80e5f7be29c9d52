package machines

import "embed"

// Library holds the machine files and the images that they name.
//
//go:embed */*.hcl */pieces/*.hcl firmware/*.rom firmware/*.chr firmware/*.bin
//go:embed firmware/dos firmware/symbols firmware/workloads
var Library embed.FS
