// No variable and no edge.
machine Bare { node only; }

theorem stays : true ~> at only
proof { trv; }
