-- What a thread calls to wait. The scheduler itself is in src/core, which cannot yield.

---@type fun(seconds: number)
function Sleep(seconds)
    coroutine.yield(seconds)
end

---Waits for the next tick.
function Yield()
    coroutine.yield(0)
end

---Waits for `WakeTask`.
function Hibernate()
    coroutine.yield(false)
end
