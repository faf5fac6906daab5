;;; org-repeat-by-cron-upgrade.el --- Stay installed when packages are upgraded  -*- lexical-binding: t; -*-

;;; Commentary:

;; MELPA has an older package of this name.  Its version is a date, so
;; package.el takes it for an upgrade, and deletes this one.  A pin would
;; have to be set before the archives are read, and to know what the user
;; calls ours.  So the namesake is left out of what the archives offer.
;;
;; `package-upgrade' deletes the old version before it installs the new, and
;; then reloads nothing.  And Emacs 30 stops reloading at a file that needs
;; one which is new.  So the new version takes over from what is loaded.
;;
;; Nothing loads this file.  Its code is copied into the autoloads whole,
;; since it must work before the package is loaded and after it is deleted.
;; The file `advice' has package.el call the first functions.

;;; Code:

(require 'package)

(declare-function org-repeat-by-cron--disconnect "org-repeat-by-cron-server")
(declare-function global-org-repeat-by-cron-mode "org-repeat-by-cron")

;;;###autoload
(progn
  (defun org-repeat-by-cron--namesake-p (description)
    "Return non-nil if the package DESCRIPTION is of the older package."
    (or (not (< 1 (car (package-desc-version description)) 10000))
        (string-match-p "/TomoeMami/" (alist-get :url (package-desc-extras description) ""))))

  (defun org-repeat-by-cron--hide-namesake (&rest _)
    "Leave the older package out of the archives while this one is installed."
    (let ((offers (assq 'org-repeat-by-cron (bound-and-true-p package-archive-contents))))
      (when (and offers (assq 'org-repeat-by-cron package-alist))
        (dolist (offer (cdr offers))
          (when (org-repeat-by-cron--namesake-p offer)
            (setcdr offers (remq offer (cdr offers)))))
        (unless (cdr offers)
          (setq package-archive-contents (remq offers package-archive-contents))))))

  (defun org-repeat-by-cron--release-program (description &rest _)
    "End the program if the package DESCRIPTION, soon to be deleted, is this one.
Windows cannot delete a program that is running."
    (when (and (eq (package-desc-name description) 'org-repeat-by-cron)
               (fboundp 'org-repeat-by-cron--disconnect))
      (org-repeat-by-cron--disconnect)))

  (defun org-repeat-by-cron--take-over ()
    "Load the package afresh if any part of it came from another version's folder."
    (let ((on (bound-and-true-p global-org-repeat-by-cron-mode))
          (folder (file-name-directory (or (locate-library "org-repeat-by-cron") "")))
          parts stale)
      (dolist (feature features)
        (when (string-prefix-p "org-repeat-by-cron" (symbol-name feature))
          (push feature parts)
          (unless (equal (file-name-directory (or (symbol-file feature 'provide) "")) folder)
            (setq stale t))))
      (when stale
        ;; With files of both versions loaded this may fail.  Turning the mode on undoes the rest.
        (when (featurep 'org-repeat-by-cron) (ignore-errors (global-org-repeat-by-cron-mode -1)))
        (when (fboundp 'org-repeat-by-cron--disconnect) (org-repeat-by-cron--disconnect))
        (dolist (part parts) (setq features (remq part features)))
        (dolist (part parts)
          ;; The old folder may still be on the load path, with parts that are no more.
          (when (locate-library (symbol-name part) nil (list folder)) (require part)))
        (when on (global-org-repeat-by-cron-mode 1)))))

  ;; `package-initialize' reads the archives before it gets here.
  (org-repeat-by-cron--hide-namesake)
  (with-demoted-errors "Restart Emacs to finish the upgrade of org-repeat-by-cron: %S"
    (org-repeat-by-cron--take-over)))

(provide 'org-repeat-by-cron-upgrade)
;;; org-repeat-by-cron-upgrade.el ends here
