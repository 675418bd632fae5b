package generate_test

import (
	"fmt"
	"log"

	"github.com/schedsat/schedsat/experiment/generate"
)

func Example() {
	family, err := generate.Lookup("triplets")
	if err != nil {
		log.Fatal(err)
	}
	in, err := family.Instance(map[string]int64{"machines": 2, "makespan": 100}, 1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(in.Durations)
	// Output: [25 30 40 30 30 45]
}
