#include "go_asm.h"
#include "textflag.h"

// SI and DI are the first block and the end of the last, and BX is the present one. A lane is known by
// its distance in bytes from SI. R8 points to the order: the forward and backward lane of each rank.

// PREPARE fills one direction of the block from its releases and deadlines. Y2 has the numbers, and X15 the shift.
#define PREPARE(way, release, deadline) \
	VMOVDQU release, (way+direction_busy)(BX)      \
	VMOVDQU release, (way+direction_end)(BX)       \
	VMOVDQU deadline, (way+direction_deadline)(BX) \
	VPSLLD  X15, deadline, Y3                      \
	VPOR    Y2, Y3, Y3                             \
	VMOVDQU Y3, (way+direction_key)(BX)

// COUNT adds one to each rank whose key lies above key k of the block at CX.
#define COUNT(k) \
	VPBROADCASTD (block_forward+direction_key+4*k)(CX), Y4  \
	VPBROADCASTD (block_backward+direction_key+4*k)(CX), Y5 \
	VPCMPGTD     Y4, Y0, Y4                                 \
	VPCMPGTD     Y5, Y1, Y5                                 \
	VPSUBD       Y4, Y2, Y2                                 \
	VPSUBD       Y5, Y3, Y3

// PLACE enters lane k of the block into the order, by the ranks on the stack. DX is the block's first lane.
#define PLACE(k) \
	MOVL (4*k)(SP), AX    \
	MOVL (32+4*k)(SP), CX \
	LEAL (4*k)(DX), R11   \
	MOVL R11, (R8)(AX*8)  \
	MOVL R11, 4(R8)(CX*8)

// TAKE spreads the duration, the new busy time and the deadline of the lane that is added.
#define TAKE(way, lane, duration, busy, deadline) \
	VPBROADCASTD block_duration(SI)(lane*1), duration           \
	VPBROADCASTD (way+direction_busy)(SI)(lane*1), busy         \
	VPBROADCASTD (way+direction_deadline)(SI)(lane*1), deadline \
	VPADDD       duration, busy, busy

// DELAY adds that operation to one direction of the block, whose durations are in Y6. A lane's end rises
// if both that end and its own deadline lie past the added deadline.
#define DELAY(way, duration, busy, deadline) \
	VMOVDQU   (way+direction_busy)(BX), Y7         \
	VPADDD    duration, Y7, Y8                     \
	VPMINSD   busy, Y8, Y8                         \
	VPMAXSD   Y7, Y8, Y8                           \
	VMOVDQU   Y8, (way+direction_busy)(BX)         \
	VPADDD    Y6, Y8, Y8                           \
	VPMINSD   (way+direction_deadline)(BX), Y8, Y9 \
	VPCMPGTD  deadline, Y9, Y9                     \
	VPBLENDVB Y9, Y8, Y14, Y8                      \
	VPMAXSD   (way+direction_end)(BX), Y8, Y8      \
	VMOVDQU   Y8, (way+direction_end)(BX)

// func sweepLanes(blocks []block, order []int32, ops, shift int) (op, busy int)
TEXT ·sweepLanes(SB), NOSPLIT, $64-80
	MOVQ   blocks_base+0(FP), SI
	MOVQ   blocks_len+8(FP), DI
	IMULQ  $block__size, DI
	ADDQ   SI, DI
	MOVQ   order_base+24(FP), R8
	MOVQ   ops+48(FP), R9
	VMOVQ  shift+56(FP), X15
	VPXOR  Y14, Y14, Y14
	MOVQ   SI, BX

prepare:
	VMOVDQU block_release(BX), Y0
	VMOVDQU block_deadline(BX), Y1
	VMOVDQU block_number(BX), Y2
	PREPARE(block_forward, Y0, Y1)
	VPSUBD  Y0, Y14, Y0
	VPSUBD  Y1, Y14, Y1
	PREPARE(block_backward, Y1, Y0)
	ADDQ    $block__size, BX
	CMPQ    BX, DI
	JB      prepare
	MOVQ    SI, BX

rank:
	VMOVDQU (block_forward+direction_key)(BX), Y0
	VMOVDQU (block_backward+direction_key)(BX), Y1
	VPXOR   Y2, Y2, Y2
	VPXOR   Y3, Y3, Y3
	MOVQ    SI, CX

count:
	COUNT(0); COUNT(1); COUNT(2); COUNT(3); COUNT(4); COUNT(5); COUNT(6); COUNT(7)
	ADDQ    $block__size, CX
	CMPQ    CX, DI
	JB      count
	VMOVDQU Y2, (SP)
	VMOVDQU Y3, 32(SP)
	MOVQ    BX, DX
	SUBQ    SI, DX
	PLACE(0); PLACE(1); PLACE(2); PLACE(3); PLACE(4); PLACE(5); PLACE(6); PLACE(7)
	ADDQ    $block__size, BX
	CMPQ    BX, DI
	JB      rank

	// Y14 becomes the least integer, which raises no end.
	VPCMPEQD Y14, Y14, Y14
	VPSLLD   $31, Y14, Y14

add:
	MOVL (R8), AX
	MOVL 4(R8), CX
	TAKE(block_forward, AX, Y0, Y1, Y2)
	TAKE(block_backward, CX, Y3, Y4, Y5)

	// An overload in one direction is one in the other.
	VMOVD X1, DX
	CMPL  DX, block_deadline(SI)(AX*1)
	JGT   overload
	MOVQ  SI, BX

delay:
	VMOVDQU block_duration(BX), Y6
	DELAY(block_forward, Y0, Y1, Y2)
	DELAY(block_backward, Y3, Y4, Y5)
	ADDQ    $block__size, BX
	CMPQ    BX, DI
	JB      delay
	ADDQ    $8, R8
	DECQ    R9
	JNZ     add
	MOVQ    $-1, op+64(FP)
	MOVQ    $0, busy+72(FP)
	VZEROUPPER
	RET

overload:
	MOVL block_number(SI)(AX*1), AX
	MOVQ AX, op+64(FP)
	MOVQ DX, busy+72(FP)
	VZEROUPPER
	RET
