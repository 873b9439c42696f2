-- Edits count.rl as a user would, and prints what Neovim shows.
local function say(label, text)
  io.stdout:write(label .. ": " .. text:gsub("\n", " ") .. "\n")
end

local function await(piece)
  local found
  assert(vim.wait(120000, function()
    for _, diagnostic in ipairs(vim.diagnostic.get(0)) do
      found = diagnostic.message:find(piece, 1, true) and diagnostic or found
    end
    return found ~= nil
  end, 50), "no '" .. piece .. "' in " .. vim.inspect(vim.diagnostic.get(0)))
  say("line " .. found.lnum + 1, found.message)
end

local function ask(method, word, more)
  vim.fn.cursor(1, 1)
  vim.fn.search(word)
  local params = vim.tbl_extend("force", vim.lsp.util.make_position_params(0, "utf-16"), more or {})
  local _, answer = next(assert(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 120000)))
  return assert(answer.result, vim.inspect(answer))
end

local ok, fault = pcall(function()
  vim.cmd("edit count.rl")
  await("accepted")
  say("hover", ask("hover", "auto").contents.value)
  say("definition", "line " .. ask("definition", "> \\zscounted")[1].range.start.line + 1)
  local line = { line = vim.fn.search("auto") - 1, character = 0 }
  local actions = ask("codeAction", "auto", { range = { start = line, ["end"] = line }, context = { diagnostics = {} } })
  vim.lsp.util.apply_workspace_edit(actions[1].edit, "utf-16")
  vim.lsp.util.apply_workspace_edit(ask("rename", "counted", { newName = "over" }), "utf-16")
  say("text", table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), " "))
  vim.cmd("silent %s/i + 1/i + j/")
  await("unknown name")
  vim.cmd("silent %s/i + j/i + 2/")
  await("state:")
end)
if not ok then
  say("failed", fault)
end
vim.cmd(ok and "qall!" or "cquit!")
