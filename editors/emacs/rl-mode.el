;;; rl-mode.el --- Edit rl-export files  -*- lexical-binding: t -*-
;; Load this file, with rl-export on the PATH.  Eglot is part of Emacs 29 and later.

(require 'eglot)

(define-derived-mode rl-mode prog-mode "RL"
  "Major mode for machines and Reachability Logic proofs."
  (setq-local comment-start "// ")
  (modify-syntax-entry ?/ ". 124b")
  (modify-syntax-entry ?* ". 23")
  (modify-syntax-entry ?\n "> b"))

(add-to-list 'auto-mode-alist '("\\.rl\\'" . rl-mode))
(add-to-list 'eglot-server-programs '(rl-mode "rl-export" "--lsp"))
(add-hook 'rl-mode-hook #'eglot-ensure)

(provide 'rl-mode)
