circuit "latch" {
  region "port" { width = 1 }
  part "register" "held" {
    decode "port" { at = 0 } # error: shifted is inline, so this cannot be reached through an offset
  }
}

circuit "nests" {
  part "latch" "l" { inline = true } # error: only a machine or a card can have a circuit inline
}

circuit "reserved" {
  variable "inline" { default = 0 } # error: cannot be called "inline"
}

machine "names" {
  part "latch" "first" { inline = true }
  part "latch" "second" { inline = true }               # error: first already puts a part called "held"
  part "latch" "third" { inline = { held = "third" } }  # error: "third" is the name of an instance
  part "latch" "fourth" { inline = { held = "clock" } } # error: "clock" cannot be the name of a part
  part "latch" "fifth" { inline = "sometimes" }         # error: inline:
  part "register" "chip" { inline = true }              # error: has no attribute "inline"

  part "latch" "many" {
    for_each = range(2)
    inline   = true # error: cannot have for_each
  }
}

machine "misspelt" {
  part "latch" "l" { inline = { hold = "x" } } # error: Did you mean "held"?
}

machine "left-out" {
  part "latch" "l" {
    inline  = true
    enabled = false
  }
  signal "s" { value = held.q } # error: held is left out with the circuit l
}

machine "offset" {
  bus "io" { width = 8 }
  part "latch" "shifted" {
    inline = true
    decode "io" {
      at     = 0
      offset = 1
    }
  }
}

machine "scope" {
  part "latch" "l" { inline = true }
  part "register" "held" {
    decode "port" { at = 1 } # error: there is no bus called "port"
  }
}

machine "has-a-part" {
  part "flipflop" "held" {}
}

machine "clash" {
  extends = "has-a-part"
  part "latch" "l" { inline = true } # error: this board already has a part called "held"
}
