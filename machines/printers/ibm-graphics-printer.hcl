card "ibm-graphics-printer" {
  description = "IBM Graphics Printer (5152): nine wires, 80 characters a second"
  fits        = "centronics"

  variable "font" {
    description = "256 glyphs of 8 by 8 dots"
    default     = "../firmware/cp437.chr"
  }

  variable "character_set" {
    description = "DIP switch: character set 1 or 2"
    default     = 1
  }

  variable "page_length" {
    description = "DIP switch: 11 or 12 inches"
    default     = 11
  }

  variable "lines_per_inch" {
    description = "DIP switch: 6 or 8"
    default     = 6
  }

  variable "auto_line_feed" {
    description = "DIP switch: feed a line at each carriage return"
    default     = false
  }

  variable "skip_perforation" {
    description = "DIP switch: leave the last inch of each sheet blank"
    default     = false
  }

  variable "feed_when_full" {
    description = "DIP switch: feed a line after printing a full one"
    default     = true
  }

  variable "cancel_code" {
    description = "DIP switch: obey CAN"
    default     = true
  }

  variable "buzzer" {
    description = "DIP switch: let the buzzer sound"
    default     = true
  }

  variable "always_selected" {
    description = "DIP switch: take data whatever the host's SLCT IN line says"
    default     = true
  }

  clocks { tone = "2 kHz" }

  part "parallel-printer" "engine" {
    name             = self.slot
    model            = "graphics"
    font             = var.font
    character_set    = var.character_set
    page_length      = var.page_length
    lines_per_inch   = var.lines_per_inch
    auto_line_feed   = var.auto_line_feed
    skip_perforation = var.skip_perforation
    feed_when_full   = var.feed_when_full
    cancel_code      = var.cancel_code
    wire {
      select_in_n = !var.always_selected && host.select_in_n
      data        = host.data
      strobe_n    = host.strobe_n
      init_n      = host.init_n
      auto_feed_n = host.auto_feed_n
      online      = online.q
      paper_out   = paper_out.q
    }
  }

  part "switches" "online" {
    width   = 1
    value   = 1
    control = "${self.slot}.online"
  }

  part "switches" "paper_out" {
    width   = 1
    control = "${self.slot}.paper_out"
  }

  part "speaker" "buzzer" {
    volume     = 10
    full_scale = 1
    wire { in = var.buzzer && engine.buzzer && clock.tone }
  }

  drive {
    ack_n     = engine.ack_n
    busy      = engine.busy
    paper_end = engine.paper_end
    select    = engine.select
    error_n   = engine.error_n
  }
}
