circuit "gate" {
  variable "mask" {}
  input "a" {}
  output "y" { value = input.a }
  region "ports" { width = 1 }
}

circuit "slips" {
  input "a" {}
  output "y" { value = input.b } # error: there is no input called "b"
  output "z" { value = a }       # error: Did you mean input.a?
  region "ports" { width = 1 }
  bus "ports" { width = 1 }           # error: already a bus
  slot "s" { connector = "nothing" }  # error: a circuit cannot hold a "slot" block
  part "register" "r" {
    decode "ports" { at = 2 } # error: does not fit on the bus "ports"
    decode "io" { at = 0 }    # error: there is no bus called "io"
  }
}

circuit "both-ways" {
  input "a" {}
  output "a" { value = 1 } # error: both an input and an output
}

circuit "itself" {
  part "itself" "again" {} # error: these circuits hold one another: itself -> itself
}

machine "uses" {
  bus "io" { width = 8 }

  part "gate" "unset" {} # error: the circuit "gate" needs a value for its variable "mask"
  part "gait" "typo" {}  # error: Did you mean "gate"?
  part "register" "r" {}

  part "gate" "g" {
    mask = r.q     # error: changes while the machine runs
    musk = 1       # error: has no attribute "musk"
    wire { b = 1 } # error: has no input "b"
    decode "io" {
      at     = 0
      region = "port" # error: Did you mean "ports"?
    }
  }

  signal "hidden" { value = g.input.a } # error: has no output "input"
}
