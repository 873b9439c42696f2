-- Neovim 0.7 or later. Save this as ~/.config/nvim/plugin/rl.lua, with rl-export on the PATH.
local client

vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, {
  pattern = "*.rl",
  callback = function()
    vim.bo.filetype = "rl"
    vim.bo.commentstring = "// %s"
    vim.bo.omnifunc = "v:lua.vim.lsp.omnifunc"
    local config = { name = "rl-export", cmd = { "rl-export", "--lsp" }, root_dir = vim.fn.getcwd() }
    if vim.lsp.start then
      vim.lsp.start(config)
    else
      client = vim.lsp.get_client_by_id(client or 0) and client or vim.lsp.start_client(config)
      vim.lsp.buf_attach_client(0, client)
    end
  end,
})
