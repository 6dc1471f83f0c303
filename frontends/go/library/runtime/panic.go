package runtime

// Deferred calls, panic and recover. translate/panics.cpp is the other half, and says how the stack is unwound.

type deferredCall struct {
	function func()
	frame    int
	earlier  *deferredCall
}

type activePanic struct {
	value       any
	isRecovered bool
	earlier     *activePanic // the one whose deferred call started this one
}

var (
	// Each call under way of a function with a `defer` is a frame. They are numbered from 1, the oldest first.
	frameCount    int
	deferredCalls *deferredCall
	latestPanic   *activePanic

	// The panic that the function which is about to start may recover from.
	offeredPanic *activePanic
	// While this is not 0, every function returns at once, down to the frame with this number.
	unwindTarget int
)

func enterFrame() int {
	frameCount++
	return frameCount
}

func deferCall(function func(), frame int) {
	deferredCalls = &deferredCall{function, frame, deferredCalls}
}

func runLatestDeferred(offered *activePanic) {
	function := deferredCalls.function
	deferredCalls = deferredCalls.earlier
	offeredPanic = offered
	function()
	offeredPanic = nil
}

// finishFrame runs the deferred calls that are left, whether its function has returned or recovered.
func finishFrame(frame int) {
	for {
		if unwindTarget == frame {
			unwindTarget = 0
		}
		if deferredCalls == nil || deferredCalls.frame != frame {
			break
		}
		runLatestDeferred(nil)
	}
	frameCount = frame - 1
}

func takeOfferedPanic() *activePanic {
	offered := offeredPanic
	offeredPanic = nil
	return offered
}

func recoverPanic(offered *activePanic) any {
	if offered == nil || offered.isRecovered {
		return nil
	}
	offered.isRecovered = true
	return offered.value
}

// panicWith returns only to unwind: when this panic is recovered from, or a later one that has taken its place.
func panicWith(value any) {
	if value == nil {
		value = nilPanic
	}
	if !hasDefers() {
		reportValue(value)
	} else {
		this := &activePanic{value: value, earlier: latestPanic}
		latestPanic = this
		for deferredCalls != nil {
			frame := deferredCalls.frame
			runLatestDeferred(this)
			if unwindTarget == 0 && this.isRecovered {
				unwindTarget = frame
			}
			if unwindTarget != 0 {
				latestPanic = this.earlier
				return
			}
		}
		reportPanics(this)
	}
	fault()
}

func reportPanics(latest *activePanic) {
	if latest.earlier != nil {
		reportPanics(latest.earlier)
		report("; then panic: ")
	}
	reportValue(latest.value)
	if latest.isRecovered {
		report(" [recovered]")
	}
}

func reportValue(value any) {
	switch described := value.(type) {
	case error:
		report(described.Error())
	case interface{ String() string }:
		report(described.String())
	default:
		isReporting = true
		if !printBasic(value) {
			report("(")
			report(typeName(value))
			report(") ...")
		}
		isReporting = false
	}
}

// report adds to the message of the fault that is about to end the program.
func report(text string) {
	for i := 0; i < len(text); i++ {
		writeFault(text[i])
	}
}
