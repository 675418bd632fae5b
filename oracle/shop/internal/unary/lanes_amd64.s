#include "go_asm.h"
#include "textflag.h"

// SI and DI are the first block and the end of the last, R10 the end of the last with a sure task, and BX the
// present one. A lane is known by its distance in bytes from SI. R8 points to the order: the forward and
// backward lane of each rank. R9 counts the sure tasks, and Y13 holds that count in every lane. Y14 holds the
// least integer.

// PREPARE fills one direction of the block. Y2 has the numbers, Y4 the durations, Y5 the mask of sure lanes,
// Y12 the greatest integer and X15 the shift. A task that is not sure ranks last and is open to every edge.
#define PREPARE(way, release, deadline) \
	VMOVDQU   release, (way+direction_busy)(BX)   \
	VMOVDQU   release, (way+direction_start)(BX)  \
	VPSUBD    Y4, deadline, Y3                    \
	VMOVDQU   Y3, (way+direction_latestStart)(BX) \
	VPBLENDVB Y5, deadline, Y12, Y3               \
	VMOVDQU   Y3, (way+direction_open)(BX)        \
	VPSLLD    X15, deadline, Y3                   \
	VPOR      Y2, Y3, Y3                          \
	VPBLENDVB Y5, Y3, Y12, Y3                     \
	VMOVDQU   Y3, (way+direction_key)(BX)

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

// DELAY adds that task to one direction of the block, whose durations are in Y6. A lane's start rises to its
// busy time if it would then end past the added deadline, and is open past it.
#define DELAY(way, duration, busy, deadline) \
	VMOVDQU   (way+direction_busy)(BX), Y7      \
	VPADDD    duration, Y7, Y8                  \
	VPMINSD   busy, Y8, Y8                      \
	VPMAXSD   Y7, Y8, Y8                        \
	VMOVDQU   Y8, (way+direction_busy)(BX)      \
	VPADDD    Y6, Y8, Y9                        \
	VPMINSD   (way+direction_open)(BX), Y9, Y9  \
	VPCMPGTD  deadline, Y9, Y9                  \
	VPBLENDVB Y9, Y8, Y14, Y8                   \
	VPMAXSD   (way+direction_start)(BX), Y8, Y8 \
	VMOVDQU   Y8, (way+direction_start)(BX)

// MEET takes the task of a lane into the earliest completion of those that must start before each end in the
// block, but for its own. Y2 has the block's numbers.
#define MEET(way, lane, ends, done) \
	VPBROADCASTD block_number(SI)(lane*1), Y9                \
	VPBROADCASTD (way+direction_latestStart)(SI)(lane*1), Y8 \
	VPBROADCASTD (way+direction_release)(SI)(lane*1), Y6     \
	VPBROADCASTD block_duration(SI)(lane*1), Y7              \
	VPCMPEQD     Y2, Y9, Y9                                  \
	VPCMPGTD     Y8, ends, Y8                                \
	VPANDN       Y8, Y9, Y9                                  \
	VPMAXSD      Y6, done, Y6                                \
	VPADDD       Y7, Y6, Y6                                  \
	VPBLENDVB    Y9, Y6, done, done

// CLOSE stores the starts, and turns done into the mask of lanes that moved: a sure one at all, and another
// out of its window. Y5 is the mask of sure lanes.
#define CLOSE(way, done) \
	VPMAXSD   (way+direction_start)(BX), done, done   \
	VMOVDQU   done, (way+direction_start)(BX)         \
	VMOVDQU   (way+direction_latestStart)(BX), Y6     \
	VPBLENDVB Y5, (way+direction_release)(BX), Y6, Y6 \
	VPCMPGTD  Y6, done, done

// func sweepLanes(blocks []block, order []int32, sure, shift int) (task, end int)
TEXT ·sweepLanes(SB), NOSPLIT, $64-80
	MOVQ         blocks_base+0(FP), SI
	MOVQ         blocks_len+8(FP), DI
	IMULQ        $block__size, DI
	ADDQ         SI, DI
	MOVQ         order_base+24(FP), R8
	MOVQ         sure+48(FP), R9
	LEAQ         7(R9), R10
	SHRQ         $3, R10
	IMULQ        $block__size, R10
	ADDQ         SI, R10
	VMOVD        R9, X13
	VPBROADCASTD X13, Y13
	VMOVQ        shift+56(FP), X15
	VPXOR        Y11, Y11, Y11
	VPCMPEQD     Y14, Y14, Y14
	VPSRLD       $1, Y14, Y12
	VPSLLD       $31, Y14, Y14
	MOVQ         SI, BX

prepare:
	VMOVDQU  (block_forward+direction_release)(BX), Y0
	VMOVDQU  (block_forward+direction_deadline)(BX), Y1
	VMOVDQU  block_number(BX), Y2
	VMOVDQU  block_duration(BX), Y4
	VPCMPGTD Y2, Y13, Y5
	PREPARE(block_forward, Y0, Y1)
	VPSUBD   Y0, Y11, Y0
	VPSUBD   Y1, Y11, Y1
	VMOVDQU  Y1, (block_backward+direction_release)(BX)
	VMOVDQU  Y0, (block_backward+direction_deadline)(BX)
	PREPARE(block_backward, Y1, Y0)
	ADDQ     $block__size, BX
	CMPQ     BX, DI
	JB       prepare
	MOVQ     SI, BX
	TESTQ    R9, R9
	JZ       detect

rank:
	VMOVDQU (block_forward+direction_key)(BX), Y0
	VMOVDQU (block_backward+direction_key)(BX), Y1
	VPXOR   Y2, Y2, Y2
	VPXOR   Y3, Y3, Y3
	MOVQ    SI, CX

count:
	COUNT(0); COUNT(1); COUNT(2); COUNT(3); COUNT(4); COUNT(5); COUNT(6); COUNT(7)
	ADDQ    $block__size, CX
	CMPQ    CX, R10
	JB      count
	VMOVDQU Y2, (SP)
	VMOVDQU Y3, 32(SP)
	MOVQ    BX, DX
	SUBQ    SI, DX
	PLACE(0); PLACE(1); PLACE(2); PLACE(3); PLACE(4); PLACE(5); PLACE(6); PLACE(7)
	ADDQ    $block__size, BX
	CMPQ    BX, R10
	JB      rank
	XORQ    R11, R11

add:
	MOVL (R8)(R11*8), AX
	MOVL 4(R8)(R11*8), CX
	TAKE(block_forward, AX, Y0, Y1, Y2)
	TAKE(block_backward, CX, Y3, Y4, Y5)

	// An overload in one direction is one in the other.
	VMOVD X1, DX
	CMPL  DX, (block_forward+direction_deadline)(SI)(AX*1)
	JGT   overload
	MOVQ  SI, BX

delay:
	VMOVDQU block_duration(BX), Y6
	DELAY(block_forward, Y0, Y1, Y2)
	DELAY(block_backward, Y3, Y4, Y5)
	ADDQ    $block__size, BX
	CMPQ    BX, DI
	JB      delay
	INCQ    R11
	CMPQ    R11, R9
	JB      add
	MOVQ    SI, BX

	// One direction's order of deadlines, read from its end, is the other's order of releases.
detect:
	VMOVDQU block_number(BX), Y2
	VMOVDQU block_duration(BX), Y5
	VPADDD  (block_forward+direction_release)(BX), Y5, Y0
	VPADDD  (block_backward+direction_release)(BX), Y5, Y1
	VMOVDQA Y14, Y3
	VMOVDQA Y14, Y4
	MOVQ    R9, R11
	JMP     next

meet:
	MOVL 4(R8)(R11*8), AX
	MOVL (R8)(R11*8), CX
	MEET(block_forward, AX, Y0, Y3)
	MEET(block_backward, CX, Y1, Y4)

next:
	DECQ      R11
	JGE       meet
	VPCMPGTD  Y2, Y13, Y5
	CLOSE(block_forward, Y3)
	CLOSE(block_backward, Y4)
	VPOR      Y3, Y4, Y4
	VMOVMSKPS Y4, AX
	MOVL      AX, block_moved(BX)
	ADDQ      $block__size, BX
	CMPQ      BX, DI
	JB        detect
	MOVQ      $-1, task+64(FP)
	MOVQ      $0, end+72(FP)
	VZEROUPPER
	RET

overload:
	MOVL block_number(SI)(AX*1), AX
	MOVQ AX, task+64(FP)
	MOVQ DX, end+72(FP)
	VZEROUPPER
	RET
