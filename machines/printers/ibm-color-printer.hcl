card "ibm-color-printer" {
  description = "IBM Personal Computer Color Printer (5182): four-band ribbon, up to 200 characters a second"
  extends     = "ibm-graphics-printer"

  variable "wide" {
    description = "DIP switch: a 13.2-inch line, in place of 8 inches"
    default     = false
  }

  variable "ribbon" {
    description = "process (yellow, magenta, cyan and black) or black"
    default     = "process"
  }

  variable "shift_band" {
    description = "DIP switch: use the next band of a black ribbon for each page"
    default     = false
  }

  variable "quality" {
    description = "DIP switches: 1 for data processing, 2 for text or 3 for near letter quality"
    default     = 1
  }

  part "parallel-printer" "engine" {
    model      = "color"
    wide       = var.wide
    ribbon     = var.ribbon
    shift_band = var.shift_band
    quality    = var.quality
  }
}
