machine "bench" {
  description = "A PCjr that the cards below can be plugged into"
  extends     = "pcjr"
}

card "two-drive-adapter" {
  description = "The diskette adapter with a second, 720 KB drive"
  extends     = "pcjr-diskette-adapter"

  part "upd765" "fdc" {
    wire { drives = [slot.bay.cable, slot.second_bay.cable] }
  }

  slot "second_bay" {
    connector = "diskette-drive"

    wire {
      motor  = dor.q[1]
      select = dor.q[1]
    }
  }

  plug "diskette-drive-720k" "b" {
    slot  = "second_bay"
    media = "b"
  }
}
