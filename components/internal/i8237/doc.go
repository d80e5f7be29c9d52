// Package i8237 is Intel's programmable DMA controller.
package i8237
