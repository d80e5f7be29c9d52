package crc16

import "testing"

func TestSumHasTheCataloguedCheckValue(t *testing.T) {
	if got := Sum([]byte("123456789")); got != 0x29B1 {
		t.Errorf("the standard check value is 29B1h, not %Xh", got)
	}
}
