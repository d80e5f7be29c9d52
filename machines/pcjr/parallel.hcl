card "pcjr-parallel" {
  description = "IBM PCjr Parallel Printer Attachment, with a Graphics Printer on its cable"
  fits        = "pcjr-sidecar"

  variable "port" {
    description = "Its first port; IBM's is fixed at 378h"
    default     = "0x378"
  }

  # Ten address lines reach the decoder, and it leaves out A2.
  locals { undecoded = "0xFC04" }

  part "pc-printer-port" "lpt_glue" {
    inline = true
    decode "io" {
      at     = var.port
      length = 3
      ignore = local.undecoded
    }
    wire {
      reset     = host.reset
      busy      = slot.printer.busy
      ack_n     = slot.printer.ack_n
      paper_end = slot.printer.paper_end
      select    = slot.printer.select
      error_n   = slot.printer.error_n
    }
  }

  slot "printer" {
    connector = "centronics"
    wire {
      data        = lpt_glue.data
      strobe_n    = lpt_glue.strobe_n
      auto_feed_n = lpt_glue.auto_feed_n
      init_n      = lpt_glue.init_n
      select_in_n = lpt_glue.select_in_n
    }
  }

  plug "ibm-graphics-printer" "printer" { slot = "printer" }

  # The interrupt controller sees an edge as the acknowledgement ends.
  drive { irq7 = lpt_glue.irq_enabled && slot.printer.ack_n }
}
