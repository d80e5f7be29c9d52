package machines

import "embed"

// Library holds the machine files and the images that they name.
//
//go:embed */*.hcl firmware/*.rom firmware/*.chr
var Library embed.FS
