# Assembles the open firmware. Each src/*/rules.mk adds its images to IMAGES.
#
#   make            rebuild the committed images in place
#   make OUT=DIR    build them under DIR, which stands for the root of the repository

OUT ?= ../..
NASM ?= nasm
NASMFLAGS = -f bin -Werror -I src/ -I $(FIRMWARE)/

# Writes the checksum or CRC at the end of an image: $(SEAL) sum FILE, $(SEAL) crc FILE.
SEAL = go run -trimpath ./internal/seal

# Where the images of the embedded library go.
FIRMWARE = $(OUT)/machines/firmware

IMAGES :=

.DEFAULT_GOAL := all
.DELETE_ON_ERROR:

include $(sort $(wildcard src/*/rules.mk))

.PHONY: all
all: $(IMAGES) $(SYMBOL_FILES)
