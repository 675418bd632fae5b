#include "textflag.h"

// func addScaledAVX2(to, from []float64, factor float64) float64
TEXT ·addScaledAVX2(SB), NOSPLIT, $0-64
	MOVQ         to_base+0(FP), DI
	MOVQ         to_len+8(FP), CX
	MOVQ         from_base+24(FP), SI
	VBROADCASTSD factor+48(FP), Y0
	VXORPD       Y1, Y1, Y1            // squares of lanes 0 to 3
	VXORPD       Y2, Y2, Y2            // squares of lanes 4 to 7
	SHRQ         $3, CX
	JZ           sum

loop:
	VMULPD  (SI), Y0, Y3
	VMULPD  32(SI), Y0, Y4
	VADDPD  (DI), Y3, Y3
	VADDPD  32(DI), Y4, Y4
	VMOVUPD Y3, (DI)
	VMOVUPD Y4, 32(DI)
	VMULPD  Y3, Y3, Y3
	VMULPD  Y4, Y4, Y4
	VADDPD  Y3, Y1, Y1
	VADDPD  Y4, Y2, Y2
	ADDQ    $64, SI
	ADDQ    $64, DI
	DECQ    CX
	JNZ     loop

sum:
	VADDPD       Y2, Y1, Y1
	VEXTRACTF128 $1, Y1, X2
	VADDPD       X2, X1, X1
	VHADDPD      X1, X1, X1
	VZEROUPPER
	MOVSD        X1, ret+56(FP)
	RET

// func eliminateAVX2(row, pivotRow, sum []float64, factor float64) float64
TEXT ·eliminateAVX2(SB), NOSPLIT, $0-88
	MOVQ         row_base+0(FP), DI
	MOVQ         row_len+8(FP), CX
	MOVQ         pivotRow_base+24(FP), SI
	MOVQ         sum_base+48(FP), DX
	VBROADCASTSD factor+72(FP), Y0
	VXORPD       Y1, Y1, Y1            // squares of lanes 0 to 3
	VXORPD       Y2, Y2, Y2            // squares of lanes 4 to 7
	SHRQ         $3, CX
	JZ           sum

loop:
	VMULPD  (SI), Y0, Y5
	VMULPD  32(SI), Y0, Y6
	VMOVUPD (DI), Y3
	VMOVUPD 32(DI), Y4
	VSUBPD  Y5, Y3, Y3
	VSUBPD  Y6, Y4, Y4
	VMOVUPD Y3, (DI)
	VMOVUPD Y4, 32(DI)
	VMULPD  Y3, Y0, Y5
	VMULPD  Y4, Y0, Y6
	VADDPD  (DX), Y5, Y5
	VADDPD  32(DX), Y6, Y6
	VMOVUPD Y5, (DX)
	VMOVUPD Y6, 32(DX)
	VMULPD  Y3, Y3, Y3
	VMULPD  Y4, Y4, Y4
	VADDPD  Y3, Y1, Y1
	VADDPD  Y4, Y2, Y2
	ADDQ    $64, SI
	ADDQ    $64, DI
	ADDQ    $64, DX
	DECQ    CX
	JNZ     loop

sum:
	VADDPD       Y2, Y1, Y1
	VEXTRACTF128 $1, Y1, X2
	VADDPD       X2, X1, X1
	VHADDPD      X1, X1, X1
	VZEROUPPER
	MOVSD        X1, ret+80(FP)
	RET

// func maxPlusAVX2(to, without, with []int32, gain int32)
// The length is a multiple of 8.
TEXT ·maxPlusAVX2(SB), NOSPLIT, $0-76
	MOVQ         to_base+0(FP), DI
	MOVQ         to_len+8(FP), CX
	MOVQ         without_base+24(FP), SI
	MOVQ         with_base+48(FP), DX
	MOVL         gain+72(FP), AX
	VMOVD        AX, X0
	VPBROADCASTD X0, Y0
	SUBQ         $8, CX
	JL           done

loop:
	VPADDD  (DX)(CX*4), Y0, Y1
	VPMAXSD (SI)(CX*4), Y1, Y1
	VMOVDQU Y1, (DI)(CX*4)
	SUBQ    $8, CX
	JGE     loop

done:
	VZEROUPPER
	RET
