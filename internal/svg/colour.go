package svg

// The neutral colours, and one for what went wrong.
const (
	Paper = "#ffffff"
	Ink   = "#1f2933"
	Muted = "#66717e" // secondary text and axes
	Grid  = "#dfe3e8"
	Alert = "#c62828"
)

// shades pairs a strong colour with a light one of the same hue. Neighbours differ in hue and in
// brightness, and none is the red of Alert.
var shades = [...]struct{ strong, light string }{
	{"#1f6fb2", "#8fc1ea"},
	{"#d9730d", "#fbc182"},
	{"#1b8a5a", "#93d6ae"},
	{"#8250b5", "#c8b0e6"},
	{"#a88600", "#f1dd7e"},
	{"#0e8c9b", "#86d8de"},
	{"#c2478f", "#f3b1d2"},
	{"#5f8a14", "#c2dc86"},
	{"#8a5a3c", "#d6b59e"},
	{"#4d58c4", "#adb5f2"},
	{"#56626f", "#bcc5ce"},
}

// Colours is the number of series after which colours repeat.
const Colours = len(shades)

// Colour returns the colour of series i ≥ 0, strong enough for thin lines. Colours repeat.
func Colour(i int) string { return shades[i%len(shades)].strong }

// Tint returns a light version of Colour(i), on which Ink is easy to read.
func Tint(i int) string { return shades[i%len(shades)].light }
