card "fixed-disk-20m-type-2" {
  description = "IBM Personal Computer 20MB Fixed Disk Drive, Type 2"
  extends     = "fixed-disk-20m"

  # It has the Type 13's times, on half as many surfaces.
  part "ata-disk" "disk" {
    cylinders = 615
    heads     = 4
  }
}
